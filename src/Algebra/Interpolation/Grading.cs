namespace Rootsmith.Interpolation;

/// <summary>
/// Weights for the variables, under which each of several polynomials is homogeneous. With the weights 1 for a and 2 for b, every term
/// of a^2 - 4 b has the weighted degree 2.
/// </summary>
/// <param name="Weights">Of each variable.</param>
/// <param name="Degrees">The weighted degree of each polynomial.</param>
/// <param name="IsParity">Whether all this holds modulo 2 only, which is to say that changing signs is a symmetry.</param>
internal sealed record Grading(long[] Weights, long[] Degrees, bool IsParity)
{
    // A grading only saves work, so one whose numbers grow past this is dropped, and no sum or product can overflow.
    private const long MaxEntry = 1 << 28;

    public bool IsSmall => Weights.Concat(Degrees).All(entry => Math.Abs(entry) <= MaxEntry);

    /// <summary>
    /// One step of Gaussian elimination on gradings, which are all parities or all not. It removes a member on which a linear form is
    /// not zero, and adds multiples of it to the others so that the form is zero on them.
    /// </summary>
    /// <returns>That member, or null if there is none.</returns>
    public static Grading? Eliminate(List<Grading> basis, Func<Grading, long> form)
    {
        int index = basis.FindIndex(grading => Value(grading) != 0);
        if (index < 0)
            return null;
        Grading pivot = basis[index];
        basis.RemoveAt(index);
        for (int i = basis.Count - 1; i >= index; i--)
        {
            if (Value(basis[i]) is not 0 and var value && basis[i].Cancel(value, pivot, Value(pivot)) is var reduced)
            {
                if (reduced is null)
                    basis.RemoveAt(i);
                else
                    basis[i] = reduced;
            }
        }

        return pivot;

        long Value(Grading grading) => grading.IsParity ? form(grading) & 1 : form(grading);
    }

    /// <summary>An echelon basis: in the given order, the last variable with a weight is a different one for each grading.</summary>
    public static List<(int Last, Grading Grading)> Echelon(IEnumerable<Grading> gradings, int[] order)
    {
        List<Grading> basis = [.. gradings.Where(grading => grading.IsSmall)];
        List<(int, Grading)> rows = [];
        foreach (int variable in Enumerable.Reverse(order))
        {
            if (Eliminate(basis, grading => grading.Weights[variable]) is { } pivot)
                rows.Add((variable, pivot));
        }

        return rows;
    }

    public long DegreeOf(ReadOnlySpan<int> monomial)
    {
        long sum = 0;
        for (int i = 0; i < monomial.Length; i++)
            sum += Weights[i] * monomial[i];
        return sum;
    }

    private Grading? Cancel(long value, Grading pivot, long pivotValue)
    {
        if (Math.Abs(value) > MaxEntry || Math.Abs(pivotValue) > MaxEntry)
            return null;
        long[] weights = Combine(Weights, pivot.Weights), degrees = Combine(Degrees, pivot.Degrees);
        long content = 0;
        foreach (long entry in weights.Concat(degrees).TakeWhile(_ => content != 1))
            content = (long)BigInteger.GreatestCommonDivisor(content, entry);
        var result = new Grading(Array.ConvertAll(weights, Divide), Array.ConvertAll(degrees, Divide), IsParity);
        return result.IsSmall ? result : null;

        long[] Combine(long[] own, long[] other) =>
            [.. own.Zip(other, (a, b) => IsParity ? (a ^ b) & 1 : (a * pivotValue) - (b * value))];

        long Divide(long entry) => entry / Math.Max(content, 1);
    }
}
