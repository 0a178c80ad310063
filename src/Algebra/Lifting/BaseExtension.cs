using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>
/// Learns a long vector of rationals from its residues, batch by batch. Once it has enough, it gives the residues modulo any other
/// primes, for one product per entry and known prime. The entries are never written out as integers.
/// </summary>
/// <remarks>
/// Let M be the product of the known primes p, and X an entry times the common denominator. With y = X / (M / p) modulo each p,
/// X = the sum of y M / p, less r M for an integer r. If X is far smaller than M, the sum of the fractions y / p is very nearly r; if
/// not, it is as good as random. That tells r, and also whether the primes suffice and the denominator is complete.
/// </remarks>
internal sealed class BaseExtension(int length)
{
    /// <summary>A sum on lanes holds 256 products: one for each known prime, and one for r.</summary>
    public const int MaxBatches = 31;

    // The sum of the fractions has 56 bits after the point, of which 48 are right. It counts as an integer if the first 40 agree, so an
    // entry that is too large passes by a chance of 2^-39.
    private const int PointBits = 56, MarginBits = 40;

    // The reciprocal of a prime is held in two halves of this many bits.
    private const int HalfBits = 29;

    // Each holds the entries in Montgomery form at first, and their y once the vector is known.
    private readonly List<Batch> _batches = [];
    private readonly List<uint> _primes = [];
    private BigInteger _modulus = 1, _denominator = 1;
    private int _firstUnknown;
    private volatile byte[]? _multiples;

    public bool IsComplete => _multiples is not null;

    public int BatchCount => _batches.Count;

    /// <summary>Takes over the entries modulo eight more primes between 2^27 and 2^28. One thread at a time may call this.</summary>
    public void Add(LaneField field, Lanes[] entries, CancellationToken cancellation)
    {
        Invariants.Assert(!IsComplete && BatchCount < MaxBatches && entries.Length == length);
        uint[] primes = [.. Enumerable.Range(0, Lanes.Count).Select(lane => field.Primes[lane])];
        if (primes.Except(_primes).Count() < Lanes.Count)
            return;
        _batches.Add(new Batch(field, entries));
        _primes.AddRange(primes);
        _modulus = primes.Aggregate(_modulus, (product, prime) => product * prime);
        foreach (Batch batch in _batches)
            batch.Include(batch.Field == field ? _primes : primes);

        // The denominator grows entry by entry. As that makes the earlier entries larger, a second pass has to see them all fit.
        Weigh();
        for (; _firstUnknown < length; _firstUnknown++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Multiple(_firstUnknown) is null && !TryExtendDenominator(_firstUnknown, cancellation))
                return;
        }

        var multiples = new byte[length];
        for (int entry = length - 1; entry >= 0; entry--)
        {
            if (Multiple(entry) is not { } multiple)
                return;
            multiples[entry] = multiple;
        }

        foreach (Batch batch in _batches)
        {
            foreach (ref Lanes entry in batch.Entries.AsSpan())
                entry = batch.Field.Multiply(entry, batch.Weight);
        }

        _multiples = multiples;
    }

    /// <summary>Writes the entries in Montgomery form to their slots. A lane is dropped if its prime divides the denominator.</summary>
    [MethodImpl(Kernel.Hot)]
    public LiveLanes Reduce(LaneField field, int[] places, Span<Lanes> slots)
    {
        byte[] multiples = _multiples ?? throw new InvalidOperationException("The vector is not known yet.");
        LiveLanes live = default;
        Lanes[] factors = Factors(field, ref live);
        Lanes[][] known = [.. _batches.Select(batch => batch.Entries)];
        for (int entry = 0; entry < length; entry++)
        {
            LaneSum sum = default;
            sum.Add(Lanes.All(multiples[entry]), factors[^1]);
            for (int i = 0; i < known.Length; i++)
                LaneCombinations.AddEight(ref sum, ref known[i][entry], factors.AsSpan(i * Lanes.Count, Lanes.Count));
            slots[places[entry]] = field.Reduce(sum);
        }

        return live;
    }

    /// <summary>
    /// M / p for each known prime, and last -M, all over the denominator. They carry the 2^32 that reducing a sum takes out.
    /// </summary>
    private Lanes[] Factors(LaneField field, ref LiveLanes live)
    {
        Lanes denominator = field.FromInteger(_denominator);
        live.Require(denominator);

        // The product of the primes before each, and then times those after it.
        var factors = new Lanes[_primes.Count + 1];
        factors[0] = field.FromPlain(field.Invert(denominator));
        for (int i = 0; i < _primes.Count; i++)
            factors[i + 1] = field.Multiply(factors[i], field.FromPlain(Lanes.All(_primes[i])));
        Lanes after = field.One;
        for (int i = _primes.Count - 1; i >= 0; i--)
        {
            factors[i] = field.Multiply(factors[i], after);
            after = field.Multiply(after, field.FromPlain(Lanes.All(_primes[i])));
        }

        factors[^1] = field.Negate(factors[^1]);
        return factors;
    }

    private void Weigh()
    {
        foreach (Batch batch in _batches)
            batch.Weight = batch.Field.ToPlain(batch.Field.Multiply(batch.Field.FromInteger(_denominator), batch.InverseCofactor));
    }

    /// <summary>r, or null if the entry times the denominator is no integer that is far smaller than M.</summary>
    [MethodImpl(Kernel.Hot)]
    private byte? Multiple(int entry)
    {
        LaneSum high = default, low = default;
        for (int i = 0; i < _batches.Count; i++)
        {
            Batch batch = _batches[i];
            Lanes y = batch.Field.Multiply(batch.Entries[entry], batch.Weight);
            high.Add(y, batch.ReciprocalHigh);
            low.Add(y, batch.ReciprocalLow);
        }

        // Adding the margin makes a sum that is just below an integer round up to it.
        const ulong Margin = 1UL << (PointBits - MarginBits);
        ulong total = LaneCombinations.Total(high, 0) + LaneCombinations.Total(low, HalfBits) + Margin;
        return total % (1UL << PointBits) < 2 * Margin ? (byte)(total >> PointBits) : null;
    }

    /// <summary>Finds what the denominator lacks for this entry, if the primes suffice for that.</summary>
    private bool TryExtendDenominator(int entry, CancellationToken cancellation)
    {
        BigInteger sum = 0;
        foreach (Batch batch in _batches)
        {
            Lanes y = batch.Field.Multiply(batch.Entries[entry], batch.Weight);
            for (int lane = 0; lane < Lanes.Count; lane++)
                sum += _modulus / batch.Field.Primes[lane] * y[lane];
        }

        foreach (var (numerator, denominator) in RationalReconstruction.Candidates(sum % _modulus, _modulus, cancellation))
        {
            // Euclid's algorithm offers thousands of candidates, so 8 more bits of margin keep a false one unlikely.
            if (numerator.GetBitLength() + denominator.GetBitLength() + MarginBits + 8 > _modulus.GetBitLength())
                continue;
            _denominator *= denominator;
            Weigh();
            return true;
        }

        return false;
    }

    private sealed class Batch
    {
        // The product of all the other known primes, in each lane.
        private Lanes _cofactor;

        public Batch(LaneField field, Lanes[] entries)
        {
            (Field, Entries, _cofactor) = (field, entries, field.One);
            Lanes high = default, low = default;
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                ulong reciprocal = (ulong)((BigInteger.One << (PointBits + HalfBits)) / field.Primes[lane]);
                (high[lane], low[lane]) = ((uint)(reciprocal >> HalfBits), (uint)(reciprocal % (1 << HalfBits)));
            }

            (ReciprocalHigh, ReciprocalLow) = (high, low);
        }

        public LaneField Field { get; }

        public Lanes[] Entries { get; }

        public Lanes ReciprocalHigh { get; }

        public Lanes ReciprocalLow { get; }

        public Lanes InverseCofactor { get; private set; }

        /// <summary>What turns an entry into its y.</summary>
        public Lanes Weight { get; set; }

        public void Include(IEnumerable<uint> primes)
        {
            foreach (uint prime in primes)
            {
                Lanes factor = default;
                for (int lane = 0; lane < Lanes.Count; lane++)
                    factor[lane] = Field.Primes[lane] == prime ? 1 : prime;
                _cofactor = Field.Multiply(_cofactor, Field.FromPlain(factor));
            }

            InverseCofactor = Field.Invert(_cofactor);
        }
    }
}
