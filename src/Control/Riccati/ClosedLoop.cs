using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>
/// The poles and the characteristic polynomial of A - B K for the exact K. Each is tried on balls around K first, and otherwise comes
/// from the exact spectrum of the <see cref="Hamiltonian"/>, which costs more but minds neither repeated poles nor exact zeros.
/// </summary>
internal static class ClosedLoop<TDomain>
    where TDomain : ITimeDomain
{
    // The formula without division takes n⁴/4 products and loses bits with each state. Past this order it hardly ever suffices.
    private const int FormulaOrder = 32;

    // More than the 106 bits of the poles, so that multiplying them out adds no error of its own.
    private const int ProductPrecision = 128;

    public static Complex[] Poles(Plant<double> data, ReadOnlySpan<WideBall> gain, CancellationToken cancellation) =>
        EnclosePoles(data, gain, cancellation) is { } poles && poles.TrueForAll(Zeros.IsTight)
            ? Zeros.Round(poles)
            : Hamiltonian.Poles<TDomain>(Hamiltonian.Spectrum<TDomain>(data, cancellation), cancellation);

    /// <summary>Allocates nothing when the first way succeeds.</summary>
    public static void FindPolynomial(
        Plant<double> data, ReadOnlySpan<WideBall> gain, Span<double> polynomial, Workspace workspace, CancellationToken cancellation)
    {
        if (data.Order <= FormulaOrder && TryFormula(data, gain, polynomial, workspace))
            return;
        if (!TryProduct(data, gain, polynomial, cancellation))
            Hamiltonian.FindPolynomial<TDomain>(Hamiltonian.Spectrum<TDomain>(data, cancellation), polynomial, cancellation);
    }

    private static bool TryFormula(Plant<double> data, ReadOnlySpan<WideBall> gain, Span<double> polynomial, Workspace workspace)
    {
        int n = data.Order;
        var plant = new Plant<WideBall>(n, data.Inputs, ref workspace);
        data.CopyTo(plant, precision: 0);
        Span<WideBall> result = workspace.Take<WideBall>(n + 1), scratch = workspace.Take<WideBall>(3 * n + 1);
        Span<WideBall> matrix = workspace.Take<WideBall>(n * n);
        if (data.Inputs == 1)
        {
            // det(sI - A + b k) = det(sI - A) + k adj(sI - A) b, which cancels far less than the determinant of the closed loop.
            Resolvent.Denominator(plant.A, result, scratch);
            Resolvent.Numerators(plant.A, plant.Input, result, matrix);
            Matrix.AddProduct(matrix, gain, result, n);
        }
        else
        {
            plant.CloseLoop(gain, matrix, CancellationToken.None);
            Resolvent.Denominator(matrix, result, scratch);
        }

        return Precision.TryRound<WideBall>(result, polynomial);
    }

    private static bool TryProduct(Plant<double> data, ReadOnlySpan<WideBall> gain, Span<double> polynomial, CancellationToken cancellation)
    {
        if (EnclosePoles(data, gain, cancellation) is not { } poles)
            return false;

        BigBall one = BigBall.From(1, ProductPrecision);
        BigBall[] product = [one];
        foreach (var (real, imaginary) in poles)
        {
            product = Coefficients.Multiply(
                product, imaginary.IsZero ? [new(-real), one] : [new(real * real + imaginary * imaginary), new(-real.Scale(1)), one]);
        }

        return Precision.TryRound<BigBall>(product, polynomial);
    }

    private static List<ComplexBall>? EnclosePoles(Plant<double> data, ReadOnlySpan<WideBall> gain, CancellationToken cancellation)
    {
        var plant = new Plant<WideBall>(new WideBall[data.Entries.Length], data.Order, data.Inputs);
        data.CopyTo(plant, precision: 0);
        var loop = new WideBall[data.A.Length];
        plant.CloseLoop(gain, loop, cancellation);
        return Eigenvalues.Enclose(loop, data.Order, Zeros.IsTight, cancellation);
    }
}
