using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Exact;
using Rootsmith.Language;
using Rootsmith.Proofs;

namespace Rootsmith.Regions;

/// <summary>
/// Counts the real solutions that meet the conditions, by solving. A count of null stands for infinitely many complex ones.
/// </summary>
/// <param name="solver">The family, with real coefficients.</param>
/// <param name="seed">A digest of it.</param>
/// <param name="work">How the computation may run.</param>
internal sealed class Counter(ExactSolver solver, ulong seed, WorkContext work) : ICounter
{
    // A hyperplane with coefficients below this passes through a given point by a chance of 1 in 2^30.
    private const uint CoefficientBound = 1 << 30;

    // No name of a user's has this character.
    private const string Label = "#label";

    public static int? Count(SolveResult result) => result.Dimension > 0 ? null : result.Real.Count;

    public int? At(params Rational[] values) => Count(solver.Solve(values, work.Cancellation));

    /// <summary>The parameter is made an unknown for this.</summary>
    public int?[] AtRoots(Polynomial polynomial, (Gap Left, Gap Right)[] sides)
    {
        SystemDefinition system = solver.Family.System;
        system = WithUnknown(system with { Parameters = [] }, system.Parameters[0], [polynomial]);
        int?[] counts = [.. sides.Select(_ => (int?)0)];
        var random = new SplitMix(seed);
        SolveResult result;
        while ((result = Solve(system)).Dimension > 0)
        {
            // Cutting with as many random hyperplanes as the dimension leaves points over just the roots that have infinitely many
            // solutions. That may depend on the sign of a constant square root, so the points are labelled by the root plus a random form
            // in those.
            Polynomial label = Polynomial.Variable(system.Unknowns[0]) + RandomForm(system.Radicals, ref random);
            List<Polynomial> equations = [Polynomial.Variable(Label) - label];
            while (equations.Count <= result.Dimension)
                equations.Add(RandomForm(system.Unknowns[1..], ref random) + (long)random.Below(CoefficientBound));
            SolveResult slice = Solve(WithUnknown(system with { Inequalities = [], Conditions = [] }, Label, equations));
            if (slice.Dimension != 0)
                throw new RefutedException("a slice by random hyperplanes");
            foreach (ComplexSolution point in slice.GetComplex(work.Cancellation).Where(point => point[1].Imaginary.Sign == 0))
                counts[RootOf(point[1].Real)] = null;
            system = system with { NonZero = [.. system.NonZero, Values(slice.Representation).Substitute(Label, label)] };
        }

        foreach (RealSolution solution in result.Real)
            counts[RootOf(solution[0])]++;
        return counts;

        int RootOf(AlgebraicNumber value) => Array.FindIndex(sides, side => value < side.Right.Sample);
    }

    private static SystemDefinition WithUnknown(SystemDefinition system, string name, IEnumerable<Polynomial> equations) =>
        system with { Unknowns = [name, .. system.Unknowns], Equations = [.. equations, .. system.Equations], WithoutPowers = null };

    private static Polynomial RandomForm(string[] names, ref SplitMix random)
    {
        Polynomial sum = Polynomial.Zero;
        foreach (string name in names)
            sum += (long)random.Below(CoefficientBound) * Polynomial.Variable(name);
        return sum;
    }

    /// <summary>The polynomial whose roots are the labels of all the points.</summary>
    private Polynomial Values(RationalUnivariateRepresentation points)
    {
        BigInteger[][] parts =
            IntegerCoefficients.Of([points.MinimalPolynomial, points.Numerators[Label], points.Denominator], points.Variable);
        return Polynomial.FromCoefficients(Label, ValuePolynomial.Of(parts[0], parts[1], parts[2], work), BigInteger.One);
    }

    private SolveResult Solve(SystemDefinition system) => solver.For(system)
        .Solve([], new SolveOptions { CancellationToken = work.Cancellation, Threads = Math.Max(work.Threads, 1) });
}
