using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Factoring;
using Rootsmith.Families;
using Rootsmith.Groebner;
using Rootsmith.Interpolation;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Planning;
using Rootsmith.Plans;

namespace Rootsmith.Regions;

/// <summary>
/// Polynomials in the parameters off whose zeros the number of real solutions cannot change. Solutions move continuously with the
/// parameters, so it changes only where two meet, where one goes to infinity, or where a condition becomes tight (Lazard and Rouillier, J.
/// Symb. Comput. 42, 2007).
/// </summary>
/// <remarks>
/// The family is planned twice, the second time with a random separating element and another elimination. The discriminant of either
/// is mostly spurious, as it vanishes where different solutions happen to share that element; so are the pivots. What is true is common
/// to both, and a GCD finds it.
/// </remarks>
internal sealed class CandidateBoundary : IDisposable
{
    /// <summary>The default limit on the degree of the boundary with one parameter, where its roots are all that is needed.</summary>
    public const int MaxDegreeOnLine = 1000;

    /// <summary>The same with more. In the plane, the resultants have the square of this degree, and take minutes.</summary>
    public const int MaxDegree = 64;

    // About a minute of interpolation. Only three or more parameters can reach it.
    private const int MaxTerms = 200_000;

    private readonly string[] _parameters;
    private readonly BoundaryParts _parts;
    private readonly WorkContext _work;
    private readonly RunnablePlan[] _plans;
    private readonly PlanRunner[] _runners;
    private readonly Pivots[] _pivots;

    // The critical polynomials that involve unknowns are coordinates of the first plan. The others are evaluated as they are.
    private readonly (Polynomial Polynomial, Cause Cause)[] _atSolutions, _direct;

    // For each of the first sort, its place among the inequalities of that plan.
    private readonly int[] _sides;

    public CandidateBoundary(PlanSet plans, string order, WorkContext work, BoundaryParts parts = BoundaryParts.Counts)
    {
        Ideal ideal = plans.GetIdeal(work.Cancellation);
        SystemDefinition system = ideal.System, bare = system with { Inequalities = [], Conditions = [], WithoutPowers = null };
        (_parameters, _work) = (system.Parameters, work);
        _parts = parts;
        var critical = new CriticalPolynomials(IsAlwaysZeroSomewhere, work).Of(parts == BoundaryParts.Pivots ? bare : system)
            .ToLookup(pair => IsDirect(pair.Polynomial));
        (_atSolutions, _direct) = ([.. critical[false]], [.. critical[true]]);

        // The family's own plan serves unless hurwitz or the like adds polynomials that it does not compute.
        _sides = Array.ConvertAll(_atSolutions, pair => Array.FindIndex(system.Inequalities, side => side.Left == pair.Polynomial));
        RunnablePlan? first = _sides.Contains(-1) ? null : plans.GetExact(work);
        if (first is null)
        {
            first = new(Learn(bare with { Inequalities = [.. _atSolutions.Select(pair => new Inequality(pair.Polynomial, true))] })!);
            _sides = [.. Enumerable.Range(0, _sides.Length)];
        }

        // The weights are random, and as large as possible while their sum fits an int. So when a solution goes to infinity, the separating
        // element does too, except by a chance of one in that bound.
        var random = new SplitMix(ideal.Seed);
        int[] form =
            [.. Enumerable.Range(0, ideal.VisibleCount).Select(_ => 1 + (int)random.Below(int.MaxValue / (uint)ideal.VisibleCount))];
        SystemDefinition other = bare with { Equations = [.. Enumerable.Reverse(bare.Equations)] };
        if (order == "auto")
            other = other with { Unknowns = [.. Enumerable.Reverse(bare.Unknowns)], Angles = [], HiddenCount = 0 };
        _plans = Learn(other, form) is { } second && (second.Dimension, second.Count) == (first.Plan.Dimension, first.Plan.Count)
            ? [first, new(second)]
            : throw new RefutedException("the comparison of two plans");
        _runners = Array.ConvertAll(_plans, plan => new PlanRunner(plan.Plan.Program, plan.Compiled));
        _pivots = Array.ConvertAll(_plans, plan => new Pivots(plan.Plan.Program, plan.Compiled));

        bool IsDirect(Polynomial polynomial) => polynomial.Variables.All(_parameters.Contains);

        bool IsAlwaysZeroSomewhere(Polynomial polynomial) =>
            IsDirect(polynomial) ? polynomial.IsZero : Learn(bare with { Equations = [polynomial, .. bare.Equations] })!.Dimension >= 0;

        SolvingPlan? Learn(SystemDefinition definition, int[]? element = null)
        {
            var own = new Ideal(definition, work.Cancellation);
            TermOrder? parsed = TermOrder.Parse(definition.Signature.ExpandOrder(order), definition.Unknowns);
            own = own.WithSeed(Digest.Of([own.Seed, ideal.Seed]));
            return Planner.Learn(own, parsed, PlanningEffort.RunTime, new WorkMeter(work), element)?.Plan;
        }
    }

    /// <summary>The dimension of the complex solutions for almost all values.</summary>
    public int Dimension => _plans[0].Plan.Dimension;

    public ulong Seed => _plans[1].Plan.Seed;

    private bool IsCounted => Dimension == 0 && _parts != BoundaryParts.Pivots;

    /// <summary>Square-free and pairwise coprime polynomials. With one parameter, they also vanish at every special value.</summary>
    /// <exception cref="LimitExceededException">Their degrees add up to more than <paramref name="maxDegree"/>.</exception>
    public (Polynomial Factor, Cause Cause)[] Factors(int maxDegree)
    {
        // In the order of the polynomials on a line.
        Cause[] causes = !IsCounted ? [] : [Cause.Other, Cause.Fold, .. _atSolutions.Concat(_direct).Select(pair => pair.Cause)];

        // A discriminant has spurious factors, so it may have 20 times the degree that the boundary may. 4000 points take about a second.
        int maxPoints = (int)Math.Clamp(20L * maxDegree, 4000, 4 * Limits.MaxDegree);
        var interpolation = new FactorInterpolation(_parameters, Open, _runners.Sum(runner => runner.Cost))
        {
            MaxPoints = maxPoints,
            TooManyPoints = () => TooLarge($"A discriminant or resultant for the boundary has a degree above {maxPoints}, the limit."),
            Splitters = _parameters.Length,
            CheckDegree = degree =>
            {
                if (degree > maxDegree)
                    throw TooLarge($"The boundary has degree {degree}, and the limit is {maxDegree}.");
            },
        };
        try
        {
            return [.. interpolation.Run(new SizeLimit(MaxTerms), Seed, _work).Select(pair => (pair.Factor, CauseOf(pair.Multiplicities)))];
        }
        catch (LimitExceededException error) when (error.Id == ErrorIds.ClosedFormTooLarge)
        {
            throw new LimitExceededException(
                ErrorIds.BoundaryTooLarge, $"The boundary has too many terms; the limit is {MaxTerms}. Give some parameters values.");
        }

        Cause CauseOf(int[] multiplicities) =>
            multiplicities[..^_parameters.Length].Sum() == 1 ? causes.ElementAtOrDefault(Array.IndexOf(multiplicities, 1)) : Cause.Other;
    }

    /// <summary>
    /// A test that proves values ordinary: no pivot is zero, and none of these polynomials. It may fail for ordinary values too.
    /// </summary>
    public Func<Rational[], bool> OrdinaryTest(Polynomial[] factors)
    {
        PrimeBatch primes = PrimeBatch.Draw(Seed, _work);
        var evaluator = new LaneEvaluator(factors, _parameters);
        return values =>
        {
            LaneField field = primes.Field;
            Lanes[] denominators = Array.ConvertAll(values, value => field.FromInteger(value.Denominator));
            Lanes[] point =
                [.. values.Zip(denominators, (value, below) => field.Multiply(field.FromInteger(value.Numerator), field.Invert(below)))];
            LiveLanes live = default;
            foreach (Lanes value in denominators.Concat(evaluator.At(primes, point)))
                live.Require(value);
            return live.Any && Array.Exists(_pivots, pivots => pivots.AreNonZero(primes.Branch(live), point));
        };
    }

    public void Dispose()
    {
        foreach (IDisposable part in _runners.Concat<IDisposable>(_pivots))
            part.Dispose();
    }

    public static LimitExceededException TooLarge(string reason) => new(
        ErrorIds.BoundaryTooLarge,
        $"{reason} Give a parameter a value, or raise the limit: pass maxDegree to Regions, or --max-degree to the command.");

    private LineSource Open(PrimeBatch first)
    {
        SolutionsOnLine[] solutions = !IsCounted
            ? []
            : [new(_plans[0].Plan, _runners[0], _sides), new(_plans[1].Plan, _runners[1], [])];
        Polynomial[] given = [.. !IsCounted ? [] : _direct.Select(pair => pair.Polynomial), .. _parameters.Select(Polynomial.Variable)];
        var direct = new Restriction(given.Length, 1, new LaneEvaluator(given, _parameters).At);

        // With more parameters, special values lie on curves or surfaces, and the count is the same on both sides of those.
        Restriction[] pivots = _parameters.Length > 1 && _parts == BoundaryParts.Counts
            ? []
            : Array.ConvertAll(_pivots, own => own.Varying(first));
        return line =>
        {
            var restricted = Array.ConvertAll(solutions, own => own.Restrict(line));
            Lanes[][] values = direct.Numerators(line);
            Lanes[][][] divisors = Array.ConvertAll(pivots, own => own.Numerators(line));
            return lane =>
            {
                CancellationToken cancellation = _work.Cancellation;
                List<ResiduePolynomial> all = [];
                if (restricted is [var (poles, resultants), var (otherPoles, otherResultants)])
                {
                    ResiduePolynomial discriminant = In(resultants[0]);
                    all.Add(Union([poles, otherPoles]));
                    all.Add(discriminant.Gcd(In(otherResultants[0]), cancellation));
                    all.AddRange(resultants.Skip(1).Select(product => CoprimeFactors.Without(In(product), discriminant, cancellation)));
                }

                all.AddRange(values.Select(In));
                if (divisors is [var some, var others])
                    all.Insert(all.Count - _parameters.Length, Union(some).Gcd(Union(others), cancellation));
                return [.. all];

                ResiduePolynomial In(Lanes[] coefficients) => line.InLane(coefficients, lane);

                ResiduePolynomial Union(Lanes[][] list) => CoprimeFactors.Union(line.Batch.FieldOf(lane), list.Select(In), cancellation);
            };
        };
    }
}
