namespace Rootsmith.Planning;

/// <summary>
/// Each condition q != 0 takes a hidden variable, and a basis grows with the square of their number. But p != 0 and q != 0 say the same
/// as p q != 0. So conditions in the same variables, such as the poles of a sum of fractions, are multiplied if that adds no terms.
/// </summary>
internal static class ConditionProducts
{
    // So few hidden variables cost less than the higher degree of a product would.
    private const int FewConditions = 4;

    // Bounds that keep a product of conditions cheap, and within the limits.
    private const int CombinedDegree = 1_000, CombinedTerms = 4_096, CombinedBits = 20_000;

    public static List<Polynomial> Of(IEnumerable<Polynomial> conditions, CancellationToken cancellation)
    {
        ILookup<string, Polynomial> groups = conditions.ToLookup(Key);
        List<Polynomial> products = [];
        Dictionary<string, int> latest = [];
        foreach (Polynomial condition in conditions)
        {
            cancellation.ThrowIfCancellationRequested();
            string key = Key(condition);
            if (groups[key].Count() > FewConditions && latest.TryGetValue(key, out int i)
                && IsCheap(products[i], condition) && products[i] * condition is var product
                && product.TermCount <= products[i].TermCount + condition.TermCount)
            {
                products[i] = product;
                continue;
            }

            latest[key] = products.Count;
            products.Add(condition);
        }

        return products;

        static string Key(Polynomial condition) => string.Join(" ", condition.Variables);

        static bool IsCheap(Polynomial left, Polynomial right) => left.TotalDegree + right.TotalDegree <= CombinedDegree
            && (long)left.TermCount * right.TermCount <= CombinedTerms
            && left.Terms.Concat(right.Terms).All(term => term.Coefficient.BitLength <= CombinedBits);
    }
}
