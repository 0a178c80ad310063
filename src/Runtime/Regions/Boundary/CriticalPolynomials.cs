using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Solutions;

namespace Rootsmith.Regions;

/// <summary>
/// Turns conditions into polynomials in the unknowns and parameters. As a solution moves with the parameters, a condition can begin or
/// cease to hold at it only where one of these becomes zero. One that is zero at that solution for all values plays no part.
/// </summary>
/// <param name="isAlwaysZeroSomewhere">Whether there is a solution at which a polynomial is zero for all values of the parameters.</param>
/// <param name="work">How the computation may run.</param>
internal sealed class CriticalPolynomials(Func<Polynomial, bool> isAlwaysZeroSomewhere, WorkContext work)
{
    // No name of a user's has this character.
    private const string Variable = "#w", Level = "#z";

    public IEnumerable<(Polynomial Polynomial, Cause Cause)> Of(SystemDefinition system) => system.Inequalities
        .Select(inequality => (inequality.Left, inequality.Strict ? Cause.StrictInequality : Cause.WeakInequality))
        .Concat(system.Conditions.SelectMany(Of).Distinct())
        .Where(pair => !pair.Item1.IsConstant);

    private static Polynomial Sum(IEnumerable<Polynomial> coefficients) =>
        Polynomial.Sum([Polynomial.Zero, .. coefficients.Select((c, k) => c * Polynomial.Variable(Variable).Pow(k))]);

    /// <summary>
    /// Where one of these, other than the leading coefficient, changes its sign, the condition fails on one side at least. At the zero
    /// itself the polynomial has a root on the axis or a double root, so only an inequality with &gt;= can hold there.
    /// </summary>
    private IEnumerable<(Polynomial, Cause)> Of(PolynomialCondition condition)
    {
        Cause tight = condition.Kind == ConditionKind.NonNegative ? Cause.WeakInequality : Cause.StrictInequality;

        // Different solutions may give the polynomial different degrees.
        for (int degree = condition.Coefficients.Length - 1; degree >= 0; degree--)
        {
            Polynomial[] p = condition.Coefficients[..(degree + 1)];
            if (p[degree].IsZero)
                continue;
            yield return (p[degree], Cause.Other);
            IEnumerable<Polynomial>[] chains = degree == 0 ? [] : condition.Kind switch
            {
                ConditionKind.Hurwitz => AxisCrossings(p),
                ConditionKind.Schur => AxisCrossings(BilinearMap.Apply(p, (sum, weight, c) => sum + (c * weight), Polynomial.Zero)),
                _ => degree % 2 == 1 ? [] : RootMeetings(p),
            };
            foreach (Polynomial[] chain in chains.Select(members => members.ToArray()))
            {
                foreach (Polynomial member in chain)
                    yield return (member, chain.Length == 1 ? tight : Cause.Other);
            }

            if (!isAlwaysZeroSomewhere(p[degree]))
                yield break;
        }
    }

    /// <summary>
    /// A root crosses the imaginary axis at infinity, at 0, or in a pair ±iw, where the even and the odd part both vanish.
    /// </summary>
    private IEnumerable<Polynomial>[] AxisCrossings(Polynomial[] p) =>
        [[p[^1]], [p[0]], [Polynomial.Resultant(Sum(EveryOther(p, 0)), Sum(EveryOther(p, 1)), Variable, work.Cancellation)]];

    private static IEnumerable<Polynomial> EveryOther(Polynomial[] p, int first) => p.Where((_, k) => k % 2 == first);

    /// <summary>
    /// The sign of p changes its pattern only where two distinct roots meet. The discriminant tells that, unless p always has a multiple
    /// root. In general, the value of p at some root of p' becomes zero. Those values are the roots in z of the discriminant of p - z,
    /// so its lowest coefficient that is not always zero tells.
    /// </summary>
    private IEnumerable<Polynomial>[] RootMeetings(Polynomial[] p)
    {
        // A squared gain is even in the frequency. As a polynomial in w^2 it has half the degree, and roots w and -w meet at 0.
        bool isEven = EveryOther(p, 1).All(c => c.IsZero);
        p = isEven ? [.. EveryOther(p, 0)] : p;
        Polynomial discriminant = Polynomial.Discriminant(Sum(p), Variable, work.Cancellation);
        IEnumerable<Polynomial> chain = isAlwaysZeroSomewhere(discriminant)
            ? UpToFirstGeneral(
                Polynomial.Discriminant(Sum(p) - Polynomial.Variable(Level), Variable, work.Cancellation).Coefficients(Level))
            : [discriminant];
        return isEven ? [UpToFirstGeneral(p), chain] : [chain];
    }

    /// <summary>The first polynomials of a list, up to and including one that is not always zero at any solution.</summary>
    private IEnumerable<Polynomial> UpToFirstGeneral(IEnumerable<Polynomial> polynomials)
    {
        foreach (Polynomial polynomial in polynomials)
        {
            yield return polynomial;
            if (!isAlwaysZeroSomewhere(polynomial))
                yield break;
        }
    }
}
