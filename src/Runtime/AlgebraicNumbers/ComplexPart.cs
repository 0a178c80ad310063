using Rootsmith.Basics;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>The real or the imaginary part of a complex value v.</summary>
internal sealed class ComplexPart(ComplexValue whole, bool isImaginary) : ExactReal
{
    private volatile ExactReal? _resolved;

    protected override int ProofBits => 2 * FirstBits;

    // The real part is q just when v = 2q - conj(v), and the imaginary part is q just when v = conj(v) + 2qi.
    public override bool IsEqualTo(Rational value, WorkContext work)
    {
        if (whole.IsZero(work))
            return value.IsZero;
        var own = whole.Annihilator(work);
        var twice = 2 * value;
        var mirrored = value.IsZero ? own : Shifted(own, twice, work);
        return RootEquality.Test(own, isImaginary ? mirrored : mirrored.Reflect().PrimitivePart(), bits =>
        {
            if (whole.Approximate(bits, work) is not { } v)
                return (null, null);
            var line = value.IsZero ? default : Ball.FromRational(twice, bits);
            return (v, isImaginary ? v with { Imaginary = line - v.Imaginary } : v with { Real = line - v.Real });
        }, work);
    }

    public override ExactReal Resolve(WorkContext work) => _resolved ??= RationalSearch.Guess(this, work) is { } value
        ? new RationalReal(value)
        : FieldElement.Locate(Annihilator(work), this, work);

    protected override Ball? Compute(int bits, WorkContext work) =>
        isImaginary ? whole.Approximate(bits, work)?.Imaginary : whole.Approximate(bits, work)?.Real;

    // v and conj(v) are roots of one polynomial. Their sum is twice the real part, so the polynomial of all sums, taken at 2y, has it as a
    // root. Their difference is 2i times the imaginary part. The polynomial of all differences is even or odd, so at 2iy it is real too.
    private IntegerPolynomial Annihilator(WorkContext work)
    {
        var own = whole.Annihilator(work);
        if (!isImaginary && whole.Imaginary.Sign(work) == 0)
            return own;
        var composed = ComposedPolynomial.Of(own, isImaginary ? own.Reflect() : own, isProduct: false, work);
        IntegerPolynomial scaled = [.. composed.Select((c, k) => (isImaginary && (k & 2) != 0 ? -c : c) << k)];
        return scaled.PrimitivePart(work.Cancellation);
    }

    // A square-free polynomial with the roots of f(y + shift), or else those of f(y + shift · i) and f(y - shift · i).
    private IntegerPolynomial Shifted(IntegerPolynomial f, Rational shift, WorkContext work)
    {
        IntegerPolynomial real = [], imaginary = [], linear = [isImaginary ? 0 : shift.Numerator, shift.Denominator];
        BigInteger turn = isImaginary ? shift.Numerator : 0, power = 1;
        for (int k = f.Length - 1; k >= 0; k--, power *= shift.Denominator)
        {
            // A round takes a few products for each coefficient so far, and those are about as long as the power.
            work.Meter?.Charge(8 * real.Length * (32 + ((power.GetBitLength() + real.Leading.GetBitLength()) / 32)));
            work.ThrowIfCancelled();
            IntegerPolynomial term = [f[k] * power];
            (real, imaginary) = ((real * linear) - (imaginary * turn) + term, (imaginary * linear) + (real * turn));
        }

        if (!isImaginary)
            return real;
        var norm = real.Multiply(real, work.Cancellation) + imaginary.Multiply(imaginary, work.Cancellation);
        return SquareFree.Part(norm, work);
    }
}
