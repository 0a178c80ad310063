using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>A regulator problem that owns its numbers, so that a result can ask for more of the answer later.</summary>
internal sealed record Problem(int Order, Action<Regulator<double>> Solve)
{
    public static Problem Create<TDomain>(double[,] a, double[] b, double[,] q, double r, Wording wording)
        where TDomain : ITimeDomain
    {
        ArgumentNullException.ThrowIfNull(b, wording.Vector);
        double[] dynamics = [.. Check.Square(a, nameof(a))], input = [.. b], weight = [.. Check.Square(q, wording.Weight)];
        Check.Shape(new(dynamics, input, weight, r), wording);
        return new(b.Length, result => StateSpaceRegulator.Solve<TDomain>(new(dynamics, input, weight, r), result, wording));
    }

    /// <summary>The closed-loop polynomial. At high order it costs more than all the rest, and many callers never read it.</summary>
    public Lazy<IReadOnlyList<double>> DeferPolynomial() => new(() =>
    {
        double[] polynomial = new double[Order + 1];
        Solve(new(default, default, polynomial));
        return polynomial.AsReadOnly();
    });
}
