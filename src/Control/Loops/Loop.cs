using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Loops;

/// <summary>A transfer function L = N / D with exact coefficients, in lowest terms.</summary>
internal sealed class Loop
{
    public Loop(double[] numerator, double[] denominator, double? sampleTime, CancellationToken cancellation)
    {
        BigInteger[] integers = BigFloat.ToIntegers(BigFloat.From([.. numerator, .. denominator]));
        (Common, Numerator, Denominator) =
            IntegerGcd.WithCofactors(integers[..numerator.Length], integers[numerator.Length..], new(cancellation));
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
