using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Spectra;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// The regulator of a transfer function, which needs a spectral factor and no matrix equation: n² operations in place of n³.
/// Its numbers are q, r, the denominator, and the numerator padded to the same length.
/// </summary>
internal sealed class TransferProblem<TDomain>(ReadOnlySpan<double> numerator, ReadOnlySpan<double> denominator, double q, double r)
    : Problem([q, r, .. denominator, .. numerator, .. new double[denominator.Length - numerator.Length]], denominator.Length - 1, inputs: 1)
    where TDomain : ITimeDomain
{
    // The gain and the cost are differences, so the factor needs eight digits to spare.
    private const double Tolerance = 1e-24;

    private int Size => Order + 1;

    public override Complex[] Poles(CancellationToken cancellation)
    {
        BigFloat[] form = new BigFloat[Size * Size], spectrum = new BigFloat[Size];
        Weigh<BigFloat>(BigFloat.From(Data), form, spectrum);
        return Hamiltonian.Poles<TDomain>(spectrum, cancellation);
    }

    protected override void Solve(double[] numbers, Regulator<double> result, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (TrySolveInHardware(numbers, result))
            return;

        BigFloat[] exact = BigFloat.From(numbers), form = new BigFloat[Size * Size], coefficients = new BigFloat[Size];
        Weigh<BigFloat>(exact, form, coefficients);
        ExactSpectrum<TDomain> spectrum = Hamiltonian.RequirePositive<TDomain>(coefficients, Wording.ForTransferFunction, cancellation);
        foreach (int precision in Precision.Ladder(Size))
        {
            if (Hamiltonian.EncloseFactor(spectrum, Size, precision) is { } factor
                && TryComplete<BigBall>(BigBall.From(exact, precision), BigBall.From(form, precision), factor, result, default))
            {
                return;
            }
        }
    }

    private bool TrySolveInHardware(double[] numbers, Regulator<double> result)
    {
        // Two squares and seven lists of wide balls, of three doubles each.
        int length = 3 * (2 * Size * Size + 7 * Size) + FastFactor.WorkspaceLength(Size);
        using var workspace = new Workspace(stackalloc double[Workspace.StackLength(length)], length);
        Workspace free = workspace;
        Span<WideBall> balls = free.Take<WideBall>(numbers.Length), form = free.Take<WideBall>(Size * Size);
        Span<WideBall> spectrum = free.Take<WideBall>(Size), factor = free.Take<WideBall>(Size);
        Scalar.Convert(numbers, balls);
        Weigh(balls, form, spectrum);
        if (!FastFactor.TryEnclose<TDomain>(spectrum, factor, Tolerance, free))
            return false;

        if (!TDomain.IsContinuous)
            factor.Reverse();
        return TryComplete(balls, form, factor, result, free);
    }

    /// <summary>The cost q y² + r u² as the form of <see cref="ReturnDifference"/>, and its spectrum.</summary>
    private void Weigh<T>(ReadOnlySpan<T> numbers, Span<T> form, Span<T> spectrum)
        where T : struct, IScalar<T>
    {
        ReturnDifference.AddSquare(numbers[0], numbers[(2 + Size)..], form);
        ReturnDifference.AddSquare(numbers[1], numbers.Slice(2, Size), form);
        ReturnDifference.AddSpectrum<TDomain, T>(form, spectrum);
    }

    private bool TryComplete<T>(
        ReadOnlySpan<T> numbers, ReadOnlySpan<T> form, ReadOnlySpan<T> factor, Regulator<double> result, Workspace workspace)
        where T : struct, IEnclosure<T>
    {
        var regulator = new Regulator<T>(workspace.Take<T>(Order), workspace.Take<T>(Order * Order), workspace.Take<T>(Size));
        ReturnDifference.Solve<TDomain, T>(numbers.Slice(2, Size), form, factor, regulator);
        return regulator.TryRound(result);
    }
}
