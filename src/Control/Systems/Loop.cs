using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Systems;

/// <summary>A transfer function L = N / D with exact coefficients, in lowest terms.</summary>
internal sealed class Loop
{
    private Tuple<BallPolynomial, BallPolynomial>? _balls;

    public Loop(IntegerPolynomial numerator, IntegerPolynomial denominator, double? sampleTime, CancellationToken cancellation)
    {
        (Common, Numerator, Denominator) = IntegerGcd.WithCofactors(numerator, denominator, new(cancellation));
        SampleTime = sampleTime;
    }

    public IntegerPolynomial Numerator { get; }

    public IntegerPolynomial Denominator { get; }

    /// <summary>The factor that was cancelled.</summary>
    public IntegerPolynomial Common { get; }

    /// <summary>Null in continuous time.</summary>
    public double? SampleTime { get; }

    /// <summary>An improper L has a pole at infinity, which is not stable.</summary>
    public bool IsStable(CancellationToken cancellation) => Numerator.Degree <= Denominator.Degree && AreStable(Denominator, cancellation);

    /// <summary>Where L is -1 at infinity, 1 + L has a zero there: the closed loop is improper, and so not stable.</summary>
    public bool ClosedLoopIsStable(CancellationToken cancellation) =>
        Numerator + Denominator is var sum && sum.Degree == Math.Max(Numerator.Degree, Denominator.Degree) && AreStable(sum, cancellation);

    /// <summary>L at a finite frequency in rad/s, with each part within one ulp. Null at a pole.</summary>
    public Complex? At(double frequency, CancellationToken cancellation)
    {
        if (Numerator.IsZero)
            return 0;

        // On the unit circle only z = 1 can be a pole, since exp(iθ) is transcendental for every other rational θ.
        Rational exact = frequency;
        IntegerPolynomial minimal = frequency == 0 ? [SampleTime is null ? 0 : -1, 1]
            : [exact.Numerator * exact.Numerator, 0, exact.Denominator * exact.Denominator];
        var (top, bottom) = _balls ??= new(new(Numerator), new(Denominator));
        foreach (int precision in Precision.Ladder(0))
        {
            cancellation.ThrowIfCancellationRequested();
            ComplexBall point = SampleTime is { } time
                ? Elementary.OnUnitCircle(Ball.From(frequency) * Ball.From(time), precision)
                : new(default, Ball.From(frequency));
            ComplexBall? quotient = top.Evaluate(point, precision).Divide(bottom.Evaluate(point, precision), precision);
            if (quotient is { } value && Zeros.IsTight(value))
                return new(Precision.Round(new BigBall(value.Real)), Precision.Round(new BigBall(value.Imaginary)));
            if (quotient is null && (SampleTime is null || frequency == 0) && Denominator.DivideExactly(minimal, cancellation) is not null)
                break;
        }

        return null;
    }

    /// <summary>Names the pole that keeps L from having an H∞ norm.</summary>
    public InvalidInputException NoPeak(CancellationToken cancellation)
    {
        if (Numerator.Degree > Denominator.Degree)
            return Refusal.NoLoopFigure("The loop has no peak gain: it is improper, since its numerator has the higher degree.");

        Complex pole = SampleTime is null
            ? Zeros.LeastStable<ContinuousTime>(Denominator, cancellation)
            : Zeros.LeastStable<DiscreteTime>(Denominator, cancellation);
        return Refusal.NoLoopFigure($"The loop has no peak gain: its pole at {Refusal.Describe(pole, SampleTime is null)} is not stable.");
    }

    private bool AreStable(IntegerPolynomial f, CancellationToken cancellation) =>
        SampleTime is null ? Zeros.AreStable<ContinuousTime>(f, cancellation) : Zeros.AreStable<DiscreteTime>(f, cancellation);
}
