using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Regions;

/// <summary>
/// Where a closed form may fail: at a zero of a pivot, and where two roots of its minimal polynomial meet. Unlike the boundary of the
/// regions, this includes values at which two different solutions merely share the separating unknown, for the quotients are 0 / 0 there.
/// </summary>
internal static class Validity
{
    public static Polynomial Of(ClosedFormSolver solver, SizeLimit limit, WorkContext work)
    {
        SolvingPlan plan = solver.Plan;
        if (plan.Signature.Parameters.Length == 0)
            return Polynomial.One;
        using var runner = new PlanRunner(plan.Program);
        using var pivots = new Pivots(plan.Program);
        var interpolation = new FactorInterpolation(plan.Signature.Parameters, Open, runner.Cost) { Gradings = solver.GuardSymmetries };
        return interpolation.Run(limit, plan.Seed, work) is [var (product, _)] ? product : Polynomial.One;

        LineSource Open(PrimeBatch first)
        {
            var (solutions, divisors) = (new SolutionsOnLine(plan, runner), pivots.Varying(first));
            return line =>
            {
                Lanes[][] all = [.. divisors.Numerators(line), solutions.Restrict(line).Resultants[0]];
                return lane => [CoprimeFactors.Union(line.Batch.FieldOf(lane), all.Select(f => line.InLane(f, lane)), work.Cancellation)];
            };
        }
    }
}
