namespace Rootsmith.Groebner;

/// <summary>Generators that join F4 together, once no pair has a degree below <paramref name="Degree"/>.</summary>
internal sealed record GeneratorBatch(int Degree, SparsePolynomial[] Members);

/// <summary>
/// When each generator joins F4: block by block from the least, and by the degree of its lead. In a chain of definitions such as
/// y = x^2, z = y^2, each is then reduced before the next one uses it. Substituted all at once, their degrees would grow exponentially.
/// </summary>
internal static class GeneratorSchedule
{
    /// <summary>The degree of a batch that waits until the basis is complete.</summary>
    public const int Last = int.MaxValue;

    public static Queue<GeneratorBatch> Of(Recording recording, IEnumerable<SparsePolynomial> generators, CancellationToken cancellation)
    {
        MonomialTable table = recording.Monomials;
        IReadOnlyList<int[]> blocks = recording.Order.Blocks;
        Dictionary<SparsePolynomial, int> leads = [];
        SparsePolynomial[] all = [.. generators];
        foreach (SparsePolynomial generator in all)
            leads[generator] = generator.Monomials.Aggregate((a, b) => table.Compare(a, b) > 0 ? a : b);

        HashSet<SparsePolynomial> outputs = blocks.Count > 1 ? Outputs(all, leads, table, cancellation) : [];
        return new(all
            .GroupBy(generator => Turn(leads[generator], outputs.Contains(generator)))
            .OrderBy(group => group.Key)
            .Select(group => new GeneratorBatch(outputs.Contains(group.First()) ? Last : table.Degree(leads[group.First()]), [.. group])));

        long Turn(int lead, bool isOutput)
        {
            cancellation.ThrowIfCancellationRequested();
            int block = 0;
            while (block < blocks.Count - 1 && Array.TrueForAll(blocks[block], variable => table.Exponent(lead, variable) == 0))
                block++;

            // Sorts by three keys at once: outputs last, then the least block first, then the degree.
            return (isOutput ? 1L << 62 : 0) | ((long)(blocks.Count - block) << 32) | (uint)table.Degree(lead);
        }
    }

    /// <summary>
    /// The outputs: definitions x = g whose x occurs nowhere else, or only in other outputs. They have no effect on the rest of the
    /// basis, so they can come last.
    /// </summary>
    private static HashSet<SparsePolynomial> Outputs(
        SparsePolynomial[] generators, Dictionary<SparsePolynomial, int> leads, MonomialTable table, CancellationToken cancellation)
    {
        int[][] variables = Array.ConvertAll(generators, generator => Variables(generator.Monomials));
        var uses = new int[table.VariableCount];
        foreach (int variable in variables.SelectMany(used => used))
            uses[variable]++;

        HashSet<SparsePolynomial> outputs = [];
        foreach (int i in Enumerable.Range(0, generators.Length)
            .OrderByDescending(i => leads[generators[i]], Comparer<int>.Create(table.Compare)))
        {
            if (table.Degree(leads[generators[i]]) != 1 || uses[Variables([leads[generators[i]]])[0]] > 1)
                continue;
            outputs.Add(generators[i]);
            Array.ForEach(variables[i], variable => uses[variable]--);
        }

        return outputs;

        int[] Variables(int[] monomials)
        {
            cancellation.ThrowIfCancellationRequested();
            return [.. Enumerable.Range(0, table.VariableCount)
                .Where(variable => Array.Exists(monomials, term => table.Exponent(term, variable) > 0))];
        }
    }
}
