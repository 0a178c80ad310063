using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Interpolation;
using Rootsmith.Language;
using Rootsmith.Planning;
using Rootsmith.Plans;
using Rootsmith.Polynomials;

namespace Rootsmith.ClosedForms;

/// <summary>Plans for a named separating unknown, or says why there is no closed form in it.</summary>
internal static class ClosedFormPlanner
{
    // The steps, about a third of a second, that the search for other unknowns to suggest may add to a refusal.
    private const long AdviceBudget = 300_000_000;

    /// <summary>The position of the unknown.</summary>
    public static int Check(SystemDefinition system, string variable)
    {
        system.RefuseObjective(
            "A closed form", "Which critical point is best depends on the values. Set the objective's derivatives to 0 for all of them.");
        if (system.Characteristic != 0)
        {
            throw new InvalidInputException(
                ErrorIds.NotOverTheRationals, $"A closed form needs characteristic 0, and this system has {system.Characteristic}.");
        }

        string what = system.Parameters.Contains(variable) ? "a parameter"
            : system.Angles.Contains(variable) ? "an angle, which enters only through its cosine and sine"
            : "not declared as an unknown";
        if (system.Signature.Declared.Length == 0)
            throw new InvalidInputException(ErrorIds.NoClosedForm, "The system has no unknowns. Ask for its regions instead.");
        return Array.IndexOf(system.Unknowns, variable) is >= 0 and var index ? index : throw new InvalidInputException(
            ErrorIds.NotAnUnknown,
            $"'{variable}' is {what}. A closed form is in one of the unknowns: {string.Join(", ", system.Unknowns)}.");
    }

    public static SolvingPlan Learn(Ideal ideal, int unknown, TermOrder? order, WorkContext work)
    {
        var meter = new WorkMeter(work);
        SolvingPlan plan = Learn(ideal, unknown, order, meter) ?? throw NotSeparating(ideal, unknown, order, meter);
        string where = ideal.Parameters.Length == 0 ? "The system has" : "For almost all values of the parameters the system has";
        return plan.Dimension switch
        {
            0 => plan,
            < 0 => throw new InvalidInputException(
                ErrorIds.NoClosedForm,
                $"{where} no solution, so there is no closed form. Drop an equation, or declare a parameter as an unknown."),
            _ => throw new InvalidInputException(
                ErrorIds.NoClosedForm,
                $"{where} infinitely many solutions, so there is no closed form. "
                + $"Add equations, or declare {plan.Dimension} of the unknowns as parameters."),
        };
    }

    private static SolvingPlan? Learn(Ideal ideal, int unknown, TermOrder? order, WorkMeter meter)
    {
        if (ideal.VisibleCount == ideal.UnknownCount)
            return Planner.Learn(ideal, order, PlanningEffort.RunTime, meter, Separation.Unit(unknown, ideal.VisibleCount))?.Plan;

        // The unknown need not tell the signs of the square roots apart, so the plan has a separating element of its own.
        SolvingPlan plan = Planner.Learn(ideal, order, PlanningEffort.RunTime, meter).Plan;
        using var runner = new PlanRunner(plan.Program);
        return plan.Dimension != 0 || new RelativeBasis(plan, runner, unknown).Exists(PrimeBatch.Draw(ideal.Seed, meter.Context))
            ? plan
            : null;
    }

    private static InvalidInputException NotSeparating(Ideal ideal, int unknown, TermOrder? order, WorkMeter meter)
    {
        List<string> others = [];
        meter.Within(AdviceBudget, inner =>
        {
            others.AddRange(Enumerable.Range(0, ideal.UnknownCount)
                .Where(other => other != unknown && Learn(ideal, other, order, inner) is not null)
                .Select(other => ideal.Variables[other]));
            return others;
        });

        string advice = others.Count > 0 ? $"Use {string.Join(" or ", others)} instead." : NewUnknown(ideal, order, meter);
        return new InvalidInputException(
            ErrorIds.NotSeparating,
            $"'{ideal.Variables[unknown]}' has the same value at different solutions, so the others are not functions of it. {advice}");
    }

    private static string NewUnknown(Ideal ideal, TermOrder? order, WorkMeter meter)
    {
        int[] form = Planner.Learn(ideal, order, PlanningEffort.RunTime, meter).Plan.SeparatingForm;
        Polynomial sum = Polynomial.Sum(
            [.. form.Take(ideal.UnknownCount).Select((weight, i) => weight * Polynomial.Variable(ideal.Variables[i]))]);
        string name = FreshName.From("t", [.. ideal.Variables, .. ideal.Parameters]);
        return sum.TermCount == 1
            ? $"Use {sum.Variables[0]} instead."
            : $"Declare one more unknown {name}, add the equation {name} = {sum}, and use {name}.";
    }
}
