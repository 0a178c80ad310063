using Rootsmith.Language;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Solutions;

/// <summary>
/// Decides a condition from enclosures of the coefficients, without allocating. That succeeds unless the polynomial is on or very
/// near a border between cases; <see cref="ConditionDecision"/> explains the tests, and decides those cases exactly.
/// </summary>
internal static class ConditionFilter
{
    /// <summary>Whether the condition holds for every polynomial in the enclosures, or for none; null if that is not clear.</summary>
    /// <param name="kind">The condition.</param>
    /// <param name="coefficients">One or more, ascending. Leave out those at the top that are known to be zero.</param>
    /// <param name="scratch">At least twice as long as <paramref name="coefficients"/>.</param>
    public static bool? Decide<T>(ConditionKind kind, ReadOnlySpan<T> coefficients, Span<T> scratch)
        where T : struct, IScalar<T>
    {
        int degree = coefficients.Length - 1, leading = Sign(coefficients[degree]);
        Span<T> first = scratch[..(degree + 1)], second = scratch.Slice(degree + 1, degree + 1);
        if (leading == 0)
            return null;
        if (kind == ConditionKind.Schur)
            BilinearMap.Apply(coefficients, first, second);
        else
            coefficients.CopyTo(first);
        if (kind is ConditionKind.Hurwitz or ConditionKind.Schur)
            return IsHurwitz(first, second[..degree]);

        if (leading < 0 || degree % 2 == 1 || Sign(coefficients[0]) < 0)
            return false;
        for (int i = 0; i < degree; i++)
            second[i] = T.MultiplyAdd(T.From(i + 1), coefficients[i + 1], default);

        // A sequence that reaches a constant shows that there is no multiple root, so p changes sign at each real one.
        return CauchyIndex(first, second[..degree], stopAtFall: false) is { } realRoots ? realRoots == 0 : null;
    }

    private static bool? IsHurwitz<T>(Span<T> p, Span<T> lower)
        where T : struct, IScalar<T>
    {
        int degree = p.Length - 1, leading = Sign(p[degree]);
        if (leading == 0)
            return null;
        for (int k = 0; k < degree; k++)
        {
            if (Sign(p[k]) == -leading)
                return false;
            T signed = (degree - k) % 4 < 2 ? p[k] : -p[k];
            (p[k], lower[k]) = (degree - k) % 2 == 0 ? (signed, default(T)) : (default, signed);
        }

        return CauchyIndex(p, lower, stopAtFall: true) is { } index ? index == degree : null;
    }

    /// <summary>
    /// The Cauchy index of b / a by Sturm's sequence, if the degrees are seen to fall by one at each step. Both are destroyed.
    /// With <paramref name="stopAtFall"/>, it returns -1 as soon as the index cannot reach the degree of a.
    /// </summary>
    private static int? CauchyIndex<T>(Span<T> a, Span<T> b, bool stopAtFall)
        where T : struct, IScalar<T>
    {
        int index = 0;
        while (!b.IsEmpty)
        {
            int step = Sign(a[^1]) * Sign(b[^1]);
            if (step == 0)
                return null;
            if (step < 0 && stopAtFall)
                return -1;
            index += step;

            T inverse = -b[^1].Reciprocal();
            for (int shift = 1; shift >= 0; shift--)
            {
                T factor = T.MultiplyAdd(a[b.Length - 1 + shift], inverse, default);
                for (int i = 0; i < b.Length - 1; i++)
                    a[i + shift] = T.MultiplyAdd(factor, b[i], a[i + shift]);
            }

            Span<T> remainder = a[..(b.Length - 1)];
            foreach (ref T coefficient in remainder)
                coefficient = -coefficient;
            a = b;
            b = remainder;
        }

        return index;
    }

    /// <summary>0 when the sign is not known.</summary>
    private static int Sign<T>(T value)
        where T : struct, IScalar<T> => value.IsPositive ? 1 : (-value).IsPositive ? -1 : 0;
}
