using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Language;

namespace Rootsmith.Regions;

/// <summary>
/// Turns conditions into polynomials in the unknowns and parameters. As a solution moves with the parameters, a condition can begin or
/// cease to hold at it only where one of these becomes zero. One that is zero at that solution for all values plays no part.
/// </summary>
/// <param name="isAlwaysZeroSomewhere">Whether there is a solution at which a polynomial is zero for all values of the parameters.</param>
/// <param name="work">How the computation may run.</param>
internal sealed class CriticalPolynomials(Func<Polynomial, bool> isAlwaysZeroSomewhere, WorkContext work)
{
    public IEnumerable<(Polynomial Polynomial, Cause Cause)> Of(SystemDefinition system) => system.Inequalities
        .Select(inequality => (inequality.Left, inequality.Strict ? Cause.StrictInequality : Cause.WeakInequality))
        .Concat(system.Conditions.SelectMany(condition => Of(condition, system)).Distinct())
        .Where(pair => !pair.Item1.IsConstant);

    /// <summary>
    /// Where a first wall other than the leading coefficient changes its sign, the condition fails on one side at least. On the wall
    /// itself the polynomial has a root on the axis or a double root, so only an inequality with &gt;= can hold there.
    /// </summary>
    private IEnumerable<(Polynomial, Cause)> Of(PolynomialCondition condition, SystemDefinition system)
    {
        Cause tight = condition.Kind == ConditionKind.NonNegative ? Cause.WeakInequality : Cause.StrictInequality;
        return Walk(ConditionWalls.Of(condition, system, RangedWalls.Of, work.Cancellation), tight);

        IEnumerable<(Polynomial, Cause)> Walk(Wall wall, Cause cause)
        {
            Wall[] on = wall.On is not null && isAlwaysZeroSomewhere(wall.Polynomial) ? On(wall) : [];
            Wall[] off = wall.Polynomial.IsZero ? [] : wall.Off?.Value ?? [];
            return off.SelectMany(next => Walk(next, tight))
                .Concat(on.SelectMany(next => Walk(next, Cause.Other)))
                .Prepend((wall.Polynomial, wall.IsLeading || wall.IsProjected || on.Length > 0 ? Cause.Other : cause));
        }

        // Along a projected wall, things change where it has a higher multiplicity.
        static Wall[] On(Wall wall) => wall.IsProjected
            ? [.. wall.Polynomial.Variables.Select(name => wall with { Polynomial = wall.Polynomial.Derivative(name) })]
            : wall.On!.Value;
    }
}
