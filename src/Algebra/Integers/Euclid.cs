using Rootsmith.Basics;

namespace Rootsmith.Integers;

/// <summary>
/// Euclid's algorithm on two natural numbers, which can stop before a large quotient. Short numbers go by Lehmer's steps, and long ones
/// by the half-GCD: the first quotients depend on the leading bits alone, so those are reduced first, by this same algorithm.
/// </summary>
/// <remarks>
/// Let the leading m bits of both numbers be reduced only so far that they stay above 2^(m/2 + 1). The cofactors are then below half of
/// either result, so the same steps leave the whole numbers positive, and change their leading bits by less than half (Möller,
/// Math. Comp. 77, 2008).
/// </remarks>
internal sealed class Euclid
{
    // The measured sizes up to which Lehmer's steps are faster. Inside the recursion they must also compute the cofactors.
    private const int LehmerBits = 24_000, InnerLehmerBits = 8_000;

    private readonly CancellationToken _cancellation;

    // The steps so far, in order: first the matrices, then the Lehmer steps. They are multiplied out only if someone asks.
    private readonly List<CofactorMatrix> _matrices = [];
    private readonly List<LehmerStep> _steps = [];

    public Euclid(BigInteger first, BigInteger second, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Set(first, second);
    }

    public BigInteger Larger { get; private set; }

    public BigInteger Smaller { get; private set; }

    /// <summary>
    /// Runs until the two numbers differ in length by this many bits, and returns true; or until the smaller one is zero.
    /// </summary>
    public bool RunToQuotient(long bits)
    {
        Invariants.Assert(bits >= LehmerStep.LargeQuotientBits);
        Run(floor: 0, bits);
        return !Smaller.IsZero;
    }

    /// <summary>Takes one step, whatever its quotient.</summary>
    public void Divide() => TryDivide(floor: 0);

    /// <summary>Applies to another pair the steps that were taken since the last call.</summary>
    public (BigInteger, BigInteger) Replay(BigInteger x, BigInteger y)
    {
        foreach (CofactorMatrix matrix in Matrices())
        {
            _cancellation.ThrowIfCancellationRequested();
            (x, y) = matrix.Apply(x, y);
        }

        _matrices.Clear();
        return (x, y);
    }

    // Both numbers keep at least `floor` bits. The run may stop a little early, since the caller can take the last steps more cheaply.
    private void Run(long floor, long quotientBits)
    {
        while (!Smaller.IsZero)
        {
            _cancellation.ThrowIfCancellationRequested();
            long bits = Larger.GetBitLength(), smallerBits = Smaller.GetBitLength(), excess = bits - floor;
            if (bits - smallerBits >= quotientBits || smallerBits < floor)
                return;
            if (floor > 0 && excess < Math.Max(LehmerStep.LeadingBits, bits / 64))
                return;

            // Reducing m leading bits removes m / 2. That is done at once if m is well below the whole, or else in two rounds.
            bool isShort = LongFactor.MaxBits == 0 || bits <= (floor == 0 ? LehmerBits : InnerLehmerBits);
            bool advanced = isShort
                ? TryLehmerSteps(floor)
                : TryLeadingBits((int)(8 * excess <= 3 * bits ? 2 * excess : bits / 2), quotientBits);
            if (!advanced && !TryDivide(floor))
                return;
        }
    }

    private bool TryLeadingBits(int count, long quotientBits)
    {
        int shift = (int)Larger.GetBitLength() - count;
        var leading = new Euclid(Larger >> shift, Smaller >> shift, _cancellation);
        leading.Run(floor: (count / 2) + 2, quotientBits);
        if (leading.Matrices() is not [var matrix, ..] matrices)
            return false;

        for (int i = 1; i < matrices.Count; i++)
            matrix = matrices[i].After(matrix);
        var (x, y) = matrix.Apply(LongArithmetic.LowBits(Larger, shift), LongArithmetic.LowBits(Smaller, shift));
        Matrices().Add(matrix);
        Set((leading.Larger << shift) + x, (leading.Smaller << shift) + y);
        return true;
    }

    private bool TryLehmerSteps(long floor)
    {
        int length = (int)((Larger.GetBitLength() + 63) / 64), before = _steps.Count;
        ulong[] x = new ulong[length], y = new ulong[length];
        Limbs.Write(Larger, x);
        Limbs.Write(Smaller, y);
        while ((floor == 0 || (64L * length) - BitOperations.LeadingZeroCount(x[length - 1]) >= floor + LehmerStep.LeadingBits)
            && LehmerStep.Take(x.AsSpan(0, length), y.AsSpan(0, length)) is { } step)
        {
            _cancellation.ThrowIfCancellationRequested();
            _steps.Add(step);
            if (step.IsOdd)
                (x, y) = (y, x);
            while (x[length - 1] == 0)
                length--;
        }

        if (_steps.Count == before)
            return false;
        Set(Limbs.ToBigInteger(x.AsSpan(0, length)), Limbs.ToBigInteger(y.AsSpan(0, length)));
        return true;
    }

    private bool TryDivide(long floor)
    {
        var (quotient, rest) = LongArithmetic.DivRem(Larger, Smaller);
        if (rest.GetBitLength() < floor)
            return false;
        if (quotient <= int.MaxValue)
            _steps.Add(new(0, 1, 1, (long)quotient, IsOdd: true));
        else
            Matrices().Add(CofactorMatrix.Division(quotient));
        (Larger, Smaller) = (Smaller, rest);
        return true;
    }

    // An exchange is a division with the quotient 0. It follows when the leading bits gave a last quotient that was too small by one.
    private void Set(BigInteger first, BigInteger second)
    {
        Invariants.Assert(first.Sign >= 0 && second.Sign >= 0);
        if (first < second)
            _steps.Add(new(0, 1, 1, 0, IsOdd: true));
        (Larger, Smaller) = first < second ? (second, first) : (first, second);
    }

    private List<CofactorMatrix> Matrices()
    {
        if (_steps.Count > 0)
            _matrices.Add(LehmerStep.Product(_steps));
        _steps.Clear();
        return _matrices;
    }
}
