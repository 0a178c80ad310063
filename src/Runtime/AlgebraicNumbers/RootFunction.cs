using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// Numerator / (Scale · Denominator) on the roots of a square-free modulus. The exact work on it is done once for all the roots.
/// </summary>
internal sealed class RootFunction
{
    private readonly Lock _gate = new();
    private readonly DoubleDouble _scaleMantissa;
    private readonly int _scaleExponent;
    private LevelSet? _zeros;
    private LevelSet? _lastLevel;
    private IntegerPolynomial? _annihilator;

    private RootFunction(BallPolynomial modulus, BallPolynomial numerator, BigInteger scale, BallPolynomial denominator)
    {
        (Modulus, Numerator, Scale, Denominator) = (modulus, numerator, scale, denominator);
        _scaleExponent = (int)scale.GetBitLength();
        var (high, low, _) = CompensatedPolynomial.Split(scale, _scaleExponent);
        _scaleMantissa = DoubleDouble.Sum(high, low);
    }

    public BallPolynomial Modulus { get; }

    public BallPolynomial Numerator { get; }

    public BigInteger Scale { get; }

    public BallPolynomial Denominator { get; }

    /// <summary>The numerator and the whole denominator.</summary>
    public (IntegerPolynomial Top, IntegerPolynomial Bottom) Fraction => (Numerator.Exact, Denominator.Exact * Scale);

    public static RootFunction Coordinate(BallPolynomial minimal, ScaledVector vector) =>
        new(minimal, new(vector.Numerators), vector.Denominator, minimal.Derivative);

    public static RootFunction Identity(BallPolynomial modulus) => Quotient(modulus, [0, 1], [1]);

    public static RootFunction Quotient(BallPolynomial modulus, IntegerPolynomial top, IntegerPolynomial bottom) =>
        new(modulus, new(top), 1, new(bottom));

    public Rational At(Rational root) => Evaluate(Numerator, root) / (Evaluate(Denominator, root) * Scale);

    public bool HasValue(Rational value, long root, CancellationToken cancellation) =>
        Numerator.Exact.At(root, cancellation) * value.Denominator
            == (value.IsZero ? 0 : Denominator.Exact.At(root, cancellation) * Scale * value.Numerator);

    /// <summary>The nearest double to the value at a root, or NaN when doubles cannot tell.</summary>
    public double Round(QuickRoot? root) =>
        root is not null && Denominator == Modulus.Derivative
            ? root.Round(Numerator.Compensated, _scaleMantissa, _scaleExponent)
            : double.NaN;

    public LevelSet Level(Rational value, WorkContext work)
    {
        lock (_gate)
        {
            ref var level = ref value.IsZero ? ref _zeros : ref _lastLevel;
            if (level?.Value == value)
                return level;
            var difference = value.IsZero
                ? Numerator.Exact
                : (Numerator.Exact * value.Denominator) - (Denominator.Exact * (value.Numerator * Scale));
            return level = LevelSet.Find(value, Modulus, difference, work);
        }
    }

    /// <summary>The square-free polynomial whose roots are the function's values.</summary>
    public IntegerPolynomial Annihilator(WorkContext work)
    {
        lock (_gate)
        {
            // The denominator is known not to vanish only at the root that the function was made for. Roots where it does are left out.
            return _annihilator ??= IsIdentity() ? Modulus.Exact : ValuePolynomial.Of(
                IntegerGcd.WithCofactors(Modulus.Exact, Denominator.Exact, work).Left, Fraction.Top, Fraction.Bottom, work);
        }
    }

    // Whether t · bottom - top is zero or a constant times the modulus, as it is for an unknown that is the separating element.
    private bool IsIdentity()
    {
        var (top, bottom) = Fraction;
        var rest = bottom.TimesPower(1) - top;
        return rest.Degree <= Modulus.Degree && rest.DivideExactly(Modulus.Exact) is not null;
    }

    private static Rational Evaluate(BallPolynomial polynomial, Rational point) => point.IsZero
        ? polynomial.Exact[0]
        : polynomial.Exact.Reverse().Aggregate(Rational.Zero, (sum, coefficient) => (sum * point) + coefficient);
}
