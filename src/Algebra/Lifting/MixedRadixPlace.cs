using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// One place of the number system x = d₀ + d₁ p₀ + d₂ p₀ p₁ + ..., with what Garner's algorithm needs to find its digit.
/// Places depend only on the primes before them, so those of the fixed list are computed once (Kazakov).
/// </summary>
internal sealed class MixedRadixPlace
{
    /// <summary>
    /// A number system has at most this many places. Beyond about this size a product tree is faster, and 219 primes of 28 bits just fill
    /// 64 digits of a transform, so that no level of that tree needs padding.
    /// </summary>
    public const int PerSystem = 219;

    private static readonly List<MixedRadixPlace> Shared = [];

    public MixedRadixPlace(uint prime, IReadOnlyList<MixedRadixPlace> earlier)
    {
        Field = new PrimeField(prime);
        Weights = new uint[earlier.Count + 1];
        uint value = 1;
        for (int i = 0; i < earlier.Count; i++)
        {
            Weights[i] = value;
            value = Field.Multiply(value, earlier[i].Field.Prime);
        }

        uint inverse = Weights[earlier.Count] = Field.Inverse(value);
        for (int i = 0; i < earlier.Count; i++)
            Weights[i] = Field.Multiply(Weights[i], prime - inverse);
        Modulus = earlier.Count == 0 ? prime : earlier[earlier.Count - 1].Modulus * prime;
    }

    public PrimeField Field { get; }

    /// <summary>The same field in each of the eight lanes.</summary>
    public LaneField InAllLanes => field ??= new LaneField([.. Enumerable.Repeat(Field.Prime, Lanes.Count)]);

    /// <summary>The digit here is the dot product of these with the earlier digits followed by the residue.</summary>
    public uint[] Weights { get; }

    /// <summary>The product of the primes up to this one.</summary>
    public BigInteger Modulus { get; }

    /// <summary>The place of the fixed list's prime at this index, when no earlier prime of its system was skipped.</summary>
    public static MixedRadixPlace Unskipped(int index)
    {
        lock (Shared)
        {
            while (Shared.Count <= index)
            {
                int earlier = Shared.Count % PerSystem;
                Shared.Add(new MixedRadixPlace(Primes.At(Shared.Count), Shared.GetRange(Shared.Count - earlier, earlier)));
            }

            return Shared[index];
        }
    }
}
