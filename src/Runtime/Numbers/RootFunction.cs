using Rootsmith.Reconstruction;
using Rootsmith.Roots;
using Rootsmith.Univariate;
using Rootsmith.Work;
using static Rootsmith.Univariate.IntegerPolynomials;

namespace Rootsmith.Numbers;

/// <summary>
/// Numerator / (Scale · Denominator) on the roots of a square-free modulus. The exact work on it is done once for all the roots.
/// </summary>
internal sealed class RootFunction
{
    private readonly Lock _gate = new();
    private LevelSet? _zeros;
    private LevelSet? _lastLevel;
    private BigInteger[]? _annihilator;

    private RootFunction(BallPolynomial modulus, BallPolynomial numerator, BigInteger scale, BallPolynomial denominator)
    {
        (Modulus, Numerator, Scale, Denominator) = (modulus, numerator, scale, denominator);
        int exponent = (int)scale.GetBitLength();
        var (high, low) = CompensatedPolynomial.Split(scale, exponent);
        SplitScale = (high, low, exponent);
    }

    public BallPolynomial Modulus { get; }

    public BallPolynomial Numerator { get; }

    public BigInteger Scale { get; }

    public (double High, double Low, int Exponent) SplitScale { get; }

    public BallPolynomial Denominator { get; }

    public bool IsCoordinate => Denominator == Modulus.Derivative;

    /// <summary>The numerator and the whole denominator.</summary>
    public (BigInteger[] Top, BigInteger[] Bottom) Fraction => (Numerator.Coefficients, Multiply(Denominator.Coefficients, [Scale]));

    public static RootFunction Coordinate(BallPolynomial minimal, ScaledVector vector) =>
        new(minimal, new(vector.Numerators), vector.Denominator, minimal.Derivative);

    public static RootFunction Identity(BallPolynomial modulus) => Quotient(modulus, [0, 1], [1]);

    public static RootFunction Quotient(BallPolynomial modulus, BigInteger[] top, BigInteger[] bottom) =>
        new(modulus, new(top), 1, new(bottom));

    public Rational At(Rational root) => Evaluate(Numerator, root) / (Evaluate(Denominator, root) * Scale);

    public LevelSet Level(Rational value, WorkContext work)
    {
        lock (_gate)
        {
            ref var level = ref value.IsZero ? ref _zeros : ref _lastLevel;
            if (level?.Value == value)
                return level;
            var difference = value.IsZero
                ? Numerator.Coefficients
                : Subtract(Multiply(Numerator.Coefficients, [value.Denominator]), Multiply(Denominator.Coefficients, [value.Numerator * Scale]));
            var (inside, outside, _) = IntegerGcd.WithCofactors(Modulus.Coefficients, difference, work);
            return level = new(value, new(inside), new(outside));
        }
    }

    /// <summary>The square-free polynomial whose roots are the function's values.</summary>
    public BigInteger[] Annihilator(WorkContext work)
    {
        lock (_gate)
        {
            if (Numerator.Coefficients is [{ IsZero: true }, { IsOne: true }] && Denominator.Coefficients is [{ IsOne: true }] && Scale.IsOne)
                return Modulus.Coefficients;

            // A quotient may have poles at roots other than the one that it was made for.
            return _annihilator ??= ValuePolynomial.Of(
                IntegerGcd.WithCofactors(Modulus.Coefficients, Denominator.Coefficients, work).Left, Fraction.Top, Fraction.Bottom, work);
        }
    }

    private static Rational Evaluate(BallPolynomial polynomial, Rational point) => point.IsZero
        ? polynomial.Coefficients.FirstOrDefault()
        : polynomial.Coefficients.Reverse().Aggregate(Rational.Zero, (sum, coefficient) => (sum * point) + coefficient);
}
