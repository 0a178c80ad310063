using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>A way to find the coefficients of polynomials with known supports from their values. It serves every batch of primes.</summary>
internal abstract class Scheme
{
    /// <summary>Setting one coordinate of a point takes about as long as this many modular products.</summary>
    protected const int CoordinateCost = 20;

    /// <summary>The modular products in one <see cref="Solve"/>, roughly.</summary>
    public abstract double Cost { get; }

    /// <summary>The cheaper scheme for supports whose monomials differ in the exponents of <paramref name="variables"/>.</summary>
    public static Scheme For(Support[] supports, int[] variables, BlackBox box)
    {
        var sparse = new VandermondeScheme(supports, variables, box.Cost);
        return NewtonScheme.Within(sparse.Cost, supports, variables, box) is { } dense && dense.Cost <= sparse.Cost ? dense
            : !double.IsInfinity(sparse.Cost) ? sparse
            : throw SizeLimit.TooScattered(supports.Max(support => support.Count));
    }

    /// <summary>The coefficients of each output, with all the other variables at <paramref name="anchor"/>.</summary>
    public abstract Lanes[][] Solve(BlackBox box, Lanes[] anchor, string stage);
}
