using Rootsmith.Basics;
using Rootsmith.Doubles;
using Rootsmith.Language;
using Rootsmith.Plans;
using Rootsmith.Solutions;

namespace Rootsmith.Families;

/// <summary>
/// Solves one random member of a family, for paths to start from. This is done on first use and not in the build, because floating-point
/// results differ between processors, and generated code must not.
/// </summary>
internal static class StartSearch
{
    // A random member is badly conditioned only by accident.
    private const int Members = 3;

    /// <summary>A member whose paths from xᵈ = 1 all arrive, which proves that the family has the Bézout number of solutions.</summary>
    public static SolvedMember? AtBezoutNumber(DoubleMethod method, CancellationToken cancellation)
    {
        SolutionFinder finder = method.CreateFinder();
        var random = new SplitMix(0);
        finder.Load(Draw(method, ref random));
        for (int attempt = 0; attempt < Homotopy.Attempts; attempt++)
        {
            if (finder.Track(null, attempt, allowsNoLoss: true, cancellation))
                return finder.ToMember();

            // If no solution was proved, a path went to infinity, and another try is useless. Otherwise a path may just have jumped.
            if (finder.Proved.SolutionCount == 0)
                break;
        }

        return null;
    }

    /// <param name="method">The family.</param>
    /// <param name="exact">The exact plan for the same solutions.</param>
    /// <param name="work">For cancellation.</param>
    public static SolvedMember? Find(DoubleMethod method, RunnablePlan exact, WorkContext work)
    {
        // Without parameters there is no other member.
        if (method.Plan.Equations.ParameterCount == 0)
            return null;

        SolutionFinder finder = method.CreateFinder();
        var random = new SplitMix(0);
        for (int member = 0; member < Members; member++)
        {
            double[] values = Draw(method, ref random);
            finder.Load(values);
            bool isSolved = finder.Substitute() || finder.Eliminate() || finder.EliminateWide();
            for (int attempt = 0; !isSolved && method.CanStartFromPowers && attempt < Homotopy.Attempts; attempt++)
                isSolved = finder.Track(null, attempt, allowsNoLoss: false, work.Cancellation);
            if (isSolved || finder.Certify(ExactSolutions(exact, values, work)))
                return finder.ToMember();
        }

        return null;
    }

    /// <summary>
    /// Values between 1/2 and 3/2 in size, as most data are. They have few bits, in case the exact solver has to take them.
    /// </summary>
    private static double[] Draw(DoubleMethod method, ref SplitMix random)
    {
        const int Steps = 256;
        var values = new double[method.Plan.Equations.ParameterCount];
        for (int i = 0; i < values.Length; i++)
            values[i] = (random.Below(2) == 0 ? 1 : -1) * (0.5 + ((random.Below(Steps) + 0.5) / Steps));
        return values;
    }

    private static IEnumerable<Complex[]> ExactSolutions(RunnablePlan exact, double[] values, WorkContext work)
    {
        if (!RurProblem.TrySolve(exact.Plan, Array.ConvertAll(values, value => (Rational)value), exact.Compiled, work, out IntegerRur? rur)
            || rur is null)
        {
            return [];
        }

        // As unknowns, the square roots are listed too, and with both signs.
        string[] variables = [.. exact.Plan.Signature.Unknowns, .. exact.Plan.Signature.Radicals];
        return new SolutionSet(rur, new Signature(variables, [], [], [])).FindComplex(work)
            .Select(solution => variables.Select((_, i) => solution[i].ToComplex()).ToArray());
    }
}
