using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Univariate;

namespace Rootsmith.NumberFields;

/// <summary>
/// Towers such that each point of a rational univariate representation is a zero of exactly one. The kind of an answer
/// is the number of towers, and its vectors are their defining polynomials.
/// </summary>
internal sealed class TriangularDecomposition : BranchingProblem<int>
{
    private readonly ScaledVector _minimal;
    private readonly ScaledVector[] _coordinates;

    private TriangularDecomposition(ScaledVector minimal, ScaledVector[] coordinates)
        : base([minimal, .. coordinates]) => (_minimal, _coordinates) = (minimal, coordinates);

    /// <param name="minimal">A square-free polynomial T.</param>
    /// <param name="coordinates">For each generator, the polynomial that is its value times T' at the roots of T.</param>
    /// <param name="names">The generators, lowest first. Where they do not tell two roots apart, the point counts once.</param>
    /// <param name="work">How the computation may run.</param>
    public static List<NumberField> Of(BigInteger[] minimal, ScaledVector[] coordinates, string[] names, WorkContext work)
    {
        // Three square matrices are held at once: the monomials, their reduced forms, and multiplication by one coordinate.
        SolverLimits.CheckMemory(3L * minimal.Length * minimal.Length * Lanes.Count * sizeof(uint), "The triangular form");
        var (count, vectors) = new TriangularDecomposition(new ScaledVector(minimal, minimal[^1]), coordinates).Run(work);
        return [.. Enumerable.Range(0, count).Select(part => new NumberField(names.Index().Aggregate(Tower.Rationals, (tower, name) =>
            tower.Adjoin(name.Item, vectors[(part * names.Length) + name.Index].ToRationals(work.Cancellation)))))];
    }

    protected override (int Kind, Lanes[][] Vectors)? Compute(TracedLanes lanes)
    {
        BigInteger[] derivative = new IntegerPolynomial(_minimal.Numerators).Derivative();
        Lanes[] modulus = lanes.Residues(_minimal), denominator = lanes.Residues(new ScaledVector(derivative, 1));
        Lanes[][] numerators = Array.ConvertAll(_coordinates, lanes.Residues);
        lanes.Require(denominator[^1]);
        var ring = new PointRing(modulus, lanes);
        if (!lanes.Live.Any || ring.Invert(denominator) is not { } inverse)
            return null;

        Lanes[][] values = Array.ConvertAll(numerators, numerator => ring.Multiply(numerator, inverse));
        List<Lanes[]> vectors = [];
        for (Stack<PointRing> pending = new([ring]); pending.TryPop(out PointRing? points);)
        {
            var builder = new TowerBuilder(points, lanes);
            if (values.Select(value => builder.Adjoin(points.Reduce(value))).FirstOrDefault(factor => factor is not null) is { } larger)
            {
                pending.Push(new PointRing(larger, lanes));
                pending.Push(new PointRing(points.Cofactor(larger), lanes));
                continue;
            }

            vectors.AddRange(builder.Defining);
        }

        return (vectors.Count / _coordinates.Length, [.. vectors]);
    }
}
