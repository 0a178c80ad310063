using Rootsmith.Basics;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Solutions;

namespace Rootsmith.Exact;

/// <summary>Solves a family for the squares of its <see cref="EvenUnknowns"/>, and gives the answer of the whole family.</summary>
internal sealed class SquaredSolver
{
    // Below this many solutions the system is solved as it is: that is quick, and makes exact arithmetic on a solution cheaper.
    private const int ManySolutions = 256;

    private readonly ExactSolver _whole, _squared;
    private readonly EvenUnknowns _even;

    private SquaredSolver(ExactSolver whole, EvenUnknowns even)
    {
        (_whole, _even) = (whole, even);
        _squared = new(new Family(even.Squared, whole.Family.Order, whole.Family)) { Squares = null, Owner = this };
    }

    public static SquaredSolver? For(ExactSolver whole) => EvenUnknowns.Of(whole.Family.System) is { } even ? new(whole, even) : null;

    /// <summary>Null if the family has so few solutions that it is better solved as it is.</summary>
    public SolveResult? TrySolve(Rational[] values, SolveOptions options) =>
        _squared.Family.General.Plans.GetExact(options.Work)?.Plan is { Dimension: 0 } plan
        && WithSigns(plan.CountWithMultiplicity) < ManySolutions
            ? null
            : _squared.Solve(values, options);

    /// <summary>The answer of the whole system, from the representation of the squares.</summary>
    public Answer Complete(RunnablePlan runnable, IntegerRur? rur, Rational[] values, Certainty proved, WorkContext work)
    {
        var signs = new SignChoices(_even, values, new UnknownNames(_whole.Family.Signature));
        SolutionSet? solutions = rur is null ? null : new(rur, runnable.Plan.Signature) { Signs = signs };

        // A representation always has both signs of sqrt(-1), and a plan may count only one.
        SolvingPlan shape = runnable.Plan with
        {
            Signature = _whole.Family.Signature,
            Count = (solutions?.Count(work) ?? 0) / (runnable.Plan.HasUnitParameter ? 2 : 1),
            CountWithMultiplicity = WithSigns(runnable.Plan.CountWithMultiplicity),
        };
        work.Report("real solutions", 0);
        return new Answer(shape, solutions, solutions?.FindReal(work) ?? [])
        {
            Representation = null,
            FindRepresentation = rur is null ? null : () => Represent(values),
            Route = runnable.Route,
            Certainty = proved,
            Origin = shape.Dimension > 0 || shape.HasMultiplicities ? (_whole, values) : null,
        };
    }

    private int WithSigns(int count) => count << _even.Positions.Length;

    // The representation must separate solutions that differ only in signs, so it needs a solve of the whole system.
    private RationalUnivariateRepresentation Represent(Rational[] values) =>
        new ExactSolver(_whole.Family) { Squares = null }.Solve(values, default).Representation;
}
