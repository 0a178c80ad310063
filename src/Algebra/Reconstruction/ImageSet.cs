using Rootsmith.Modular;

namespace Rootsmith.Reconstruction;

/// <summary>The images of one rank that have been gathered: those to lift from, and those kept apart to check with.</summary>
internal sealed class ImageSet(int rank)
{
    private readonly List<uint[]> images = [];
    private readonly List<Check> checks = [];

    public int Rank => rank;

    public ChineseRemainders Remainders { get; } = new();

    public int CheckCount => checks.Count;

    public void Add(int primeIndex, uint[] residues)
    {
        Remainders.Add(primeIndex);
        images.Add(residues);
    }

    public void AddCheck(uint prime, uint[] residues)
    {
        if (checks.TrueForAll(check => check.Field.Prime != prime))
            checks.Add(new Check(new PrimeField(prime), residues));
    }

    /// <summary>Prepares to lift entries times <paramref name="denominator"/>, from the images gathered so far.</summary>
    public Scale ScaleBy(BigInteger denominator, CancellationToken cancellation)
    {
        var atChecks = new uint[checks.Count];
        for (int i = 0; i < atChecks.Length; i++)
            atChecks[i] = checks[i].Field.Residue(denominator);
        return new Scale(denominator, Remainders.Weights(denominator, cancellation), atChecks);
    }

    /// <summary>The least integer that is congruent to the scaled entry.</summary>
    public BigInteger Lift(int entry, Scale scale, CancellationToken cancellation)
    {
        Span<uint> residues = images.Count <= MixedRadixPlace.PerSystem ? stackalloc uint[images.Count] : new uint[images.Count];
        uint any = 0;
        for (int i = 0; i < residues.Length; i++)
            any |= residues[i] = Remainders.Field(i).Multiply(images[i][entry], scale.Weights[i]);
        return any == 0 ? BigInteger.Zero : Remainders.Lift(residues, cancellation);
    }

    /// <summary>Whether the checking primes agree that the scaled entry is this fraction.</summary>
    public bool Confirms(int entry, Scale scale, BigInteger numerator, BigInteger denominator)
    {
        for (int i = 0; i < checks.Count; i++)
        {
            var (field, residues) = checks[i];
            if (field.Residue(numerator, denominator) != field.Multiply(residues[entry], scale.AtChecks[i]))
                return false;
        }

        return true;
    }

    internal sealed record Scale(BigInteger Denominator, uint[] Weights, uint[] AtChecks);

    private sealed record Check(PrimeField Field, uint[] Residues);
}
