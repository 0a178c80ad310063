namespace Rootsmith.Planning;

/// <summary>
/// A basis grows with the square of the hidden variables. So many conditions in the same variables, such as the poles
/// of a sum of fractions, are multiplied together for as long as that adds no terms.
/// </summary>
internal static class ConditionProducts
{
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
