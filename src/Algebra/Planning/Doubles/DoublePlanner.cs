using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>Chooses how a family is solved in floating point, by counting the products that each method takes.</summary>
internal static class DoublePlanner
{
    /// <summary>Eigenvectors in doubles lose too many digits with more solutions, and paths cost less there.</summary>
    public const int MaxEliminated = 100;

    /// <summary>So many points still fit on the stack.</summary>
    public const int SmallBuffer = 256;

    // Jacobians are dense here, so their memory grows with the square of this, and their factoring with the cube.
    private const int MaxVariables = 256;

    // The steps of a typical path, and the paths that share a vector on most processors. Only their ratio to the rest matters.
    private const int StepsPerPath = 60, PathsAtOnce = 4;

    // The JIT does not optimise much longer methods.
    private const long MaxShortElimination = 1500;

    // Which order keeps the most digits depends on the data, so the runtime gets a choice, unless its tables would swell the build.
    private const long MaxSpareElimination = 20_000;

    // A Gröbner basis in a fitting order takes a few steps for each product of the exact plan. Small systems get a little more.
    private const long StepsPerProduct = 10, LeastBudget = 20_000_000;

    // A square system with further solutions is a larger problem than the family itself, by about this factor at most.
    private const long SquareFactor = 30;

    // About two seconds. An arm with six joints takes a fifth of it.
    private const long TriangleBudget = 2_000_000_000;

    /// <summary>Why floating point cannot solve this family; null if nothing is known against it.</summary>
    public static string? Obstacle(SolvingPlan plan) =>
        plan.Signature.HasImaginaryUnit ? "it has complex coefficients"
        : plan.Signature.Unknowns.Length + plan.Signature.Radicals.Length > MaxVariables ? $"it has more than {MaxVariables} unknowns"
        : plan.Signature.HasRanges ? "it has a condition over ranges"
        : plan.Dimension > 0 ? "it has infinitely many solutions in general"
        : plan.HasMultiplicities ? "it has a multiple solution in general, which no box can isolate"
        : null;

    /// <summary>
    /// A square system as it stands, on the guess that it has as many solutions as Bézout's theorem allows. Null unless those are too many
    /// to eliminate, and within the limit.
    /// </summary>
    public static DoublePlan? GuessBezout(SystemDefinition system, WorkMeter meter)
    {
        string[] variables = [.. system.Unknowns, .. system.Radicals];
        if (system.Signature is { HasImaginaryUnit: true } or { HasRanges: true }
            || system.Equations.Length != variables.Length || variables.Length > MaxVariables)
            return null;
        int count = EquationFormulas.Bezout(system.Equations.Select(equation => SquareSystem.Degree(equation, variables)));
        return count is > MaxEliminated and <= SolverLimits.MaxSolutions
            ? new DoublePlan(EquationCompiler.Compile(system, new SquareSystem(system.Equations, []), meter), count, [], null)
            : null;
    }

    /// <summary>
    /// The most real solutions that a member can have, when it has finitely many. The simple solutions of a square system move with its
    /// parameters, and the multiple ones split, so no member has more than the general one (Morgan and Sommese, 1989). With more equations
    /// special members can, and only Bézout's bound is certain. Where that is far too large to size a buffer by, the general member's count
    /// stands in.
    /// </summary>
    public static int MaxSolutions(SystemDefinition system, SolvingPlan? plan)
    {
        // The equations of the square roots come last, and each leaves one choice of sign.
        Polynomial[] given = [.. system.Equations.Take(system.Equations.Length - system.Radicals.Length)];
        Polynomial[] equations = new WorkMeter(default)
            .Attempt(LeastBudget, meter => SquareSystem.Independent(system with { Equations = given, Radicals = [] }, meter)) ?? given;
        IEnumerable<int> degrees = equations.Select(equation => Math.Max(SquareSystem.Degree(equation, system.Unknowns), 1));
        int bezout = EquationFormulas.Bezout(degrees.OrderByDescending(degree => degree).Take(system.Unknowns.Length));
        bool isGeneral = plan is { Dimension: <= 0 }
            && (system.Parameters.Length == 0 || equations.Length == system.Unknowns.Length || (bezout > SmallBuffer && plan.Count > 0));
        return isGeneral ? plan!.CountWithMultiplicity / plan.Conjugates : Math.Min(bezout, SolverLimits.MaxSolutions);
    }

    /// <summary>
    /// The plan, or null if the family has no solutions in general, has an obstacle, or has no square system that serves.
    /// </summary>
    /// <param name="system">The family.</param>
    /// <param name="plan">Its exact plan.</param>
    /// <param name="order">The order of that plan, if it is known.</param>
    /// <param name="meter">Counts the work.</param>
    /// <param name="compiled">The part of the exact plan that is C#, if any.</param>
    public static DoublePlan? Learn(
        SystemDefinition system, SolvingPlan plan, TermOrder? order, WorkMeter meter, Action<PlanMachine>? compiled = null)
    {
        if (plan.Dimension != 0 || Obstacle(plan) is not null)
            return null;

        long budget = (StepsPerProduct * plan.Program.Cost) + LeastBudget;
        Polynomial[] equations = SquareSystem.Independent(system, meter);
        if (equations.Length == system.Unknowns.Length + system.Radicals.Length)
        {
            DoublePlan direct = Complete(system, new SquareSystem(equations, []), plan.Count, order, budget, meter);
            return direct.ShortElimination is null ? AsTriangle() ?? direct : direct;
        }

        if (AsTriangle() is { } triangular)
            return triangular;
        var solutions = new ModularSolutions(plan, compiled, meter);
        var splits = new SquareSplits(equations, plan, solutions);
        if (splits.Cheapest().WithSyzygies(solutions, meter) is { } implied)
            return Complete(system, implied, plan.Count, order, budget, meter);

        // Suppose that a subset of the equations has, for general parameters, no more solutions than the family. Then the other equations
        // hold at all of them, and by continuity also at every simple solution of the subset for any other parameters.
        List<(SquareSystem Split, int Count)> larger = [];
        foreach (SquareSystem split in splits.Subsets())
        {
            SystemDefinition part = system with { Equations = split.Equations };
            var search = new EliminationSearch(part, order, meter.Context.Cancellation);
            if (search.AtSample(budget, meter)?.Size is not { } count)
                continue;
            if (count == plan.Count && search.Confirms(count, meter))
                return Complete(part, split with { Others = [] }, count, order, budget, meter);
            larger.Add((split, count));
        }

        foreach (SquareSystem split in larger.OrderBy(item => item.Count).Take(1).Select(item => item.Split).Concat(splits.Combinations()))
        {
            SystemDefinition part = system with { Equations = split.Equations };
            PlanningResult? planning =
                meter.Attempt(SquareFactor * budget, inner => Planner.Learn(new Ideal(part), null, PlanningEffort.RunTime, inner));
            if (planning is { Plan: { Dimension: 0, HasMultiplicities: false } square })
                return Complete(part, split, square.Count, planning.Choice.Order, SquareFactor * budget, meter) with { Square = square };
        }

        return null;

        // The search has a budget of its own, so that a failure leaves the other methods theirs.
        DoublePlan? AsTriangle() => new WorkMeter(meter.Context).Attempt(TriangleBudget, own =>
        {
            if (system.Radicals.Length > 0 || plan.Count > MaxEliminated || (plan.Count & (plan.Count - 1)) != 0
                || InverseProblem.Of(system, equations) is not { } problem
                || new EliminationSearch(system, order, own.Context.Cancellation).AtSample(budget, own) is not { } quotient
                || quotient.Size != plan.Count
                || new TriangleSearch(problem, quotient, own).Find() is not var (triangle, stages))
            {
                return null;
            }

            // The targets of a narrow family may all be special for the triangle.
            Polynomial[][] jacobian = Array.ConvertAll(triangle, equation => Array.ConvertAll(system.Unknowns, equation.Derivative));
            if (new ModularSolutions(plan, compiled, own).Basis(jacobian, jacobian.Length) is null)
                return null;
            Polynomial[] nonZero = [.. system.NonZero.Union(problem.Denominators)];
            EquationFormulas formulas = EquationCompiler.Compile(system with { NonZero = nonZero }, new SquareSystem(triangle, []), own);
            return new DoublePlan(formulas.WithStages(stages), plan.Count, [], null);
        });
    }

    private static DoublePlan Complete(
        SystemDefinition system, SquareSystem square, int count, TermOrder? order, long budget, WorkMeter meter)
    {
        var plan = new DoublePlan(EquationCompiler.Compile(system, square, meter), count, [], null)
        {
            Spare = square.Spare is { } spare ? EquationCompiler.Compile(system, spare, meter) : null,
        };
        long affordable = count <= MaxEliminated ? PathCost(plan.Equations, count) - EigenvectorCost(count) : 0;
        EliminationSearch? search = affordable <= 0 ? null : new(system, order, meter.Context.Cancellation);
        if (search?.Find(count, budget, meter) is not var (tables, record, best, others) || tables.Cost > affordable)
            return plan;

        // The special solutions that need the spare equations tend to have equal coordinates too.
        if (plan.Spare is not null && search.WithSum(best, count, budget, meter) is { } sum)
            others = [sum, .. others];

        // Statements take at best a quarter of the operations that tables take, so costlier tables are not worth unrolling.
        Formulas? statements = tables.Cost < 4 * MaxShortElimination ? EliminationUnroller.Unroll(record, meter) : null;
        return statements?.Cost <= MaxShortElimination
            ? plan with { Eliminations = [tables], ShortElimination = statements }
            : plan with { Eliminations = [tables, .. others.Where(other => other.Cost <= MaxSpareElimination)] };
    }

    /// <summary>
    /// The operations on vectors to track all paths. A step evaluates the formulas, the values twice, and factors the Jacobian. A complex
    /// product takes four.
    /// </summary>
    private static long PathCost(EquationFormulas equations, int count)
    {
        long n = equations.Size, step = equations.Formulas.Cost + Formulas.Products(equations.ValueStatements) + (n * n * (n + 12) / 3);
        return 4 * step * StepsPerPath * ((count + PathsAtOnce - 1) / PathsAtOnce);
    }

    /// <summary>
    /// The same for all eigenvectors: about three passes over the matrix for each, and fifteen over the other eigenvalues.
    /// </summary>
    private static long EigenvectorCost(long count) => (2 * count * count * count) + (50 * count * count);
}
