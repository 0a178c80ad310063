using Rootsmith.Basics;

namespace Rootsmith.Groebner;

/// <summary>Faugère's F4 (J. Pure Appl. Algebra 139, 1999) modulo a prime: all pairs of least degree are reduced as one matrix.</summary>
internal static class F4
{
    public static Recording Run(IEnumerable<ParametricPolynomial> generators, TermOrder order, Sample sample, WorkMeter meter) =>
        Stages(generators, order, sample, meter).OfType<Recording>().First();

    /// <summary>Completes polynomials that the recording already knows, none of them zero, to its basis.</summary>
    public static Recording Run(Recording recording, IEnumerable<SparsePolynomial> generators, WorkMeter meter) =>
        Stages(recording, generators, meter, 0).OfType<Recording>().First();

    /// <summary>
    /// The computation in short stages, so that several can take turns. Each stage gives null, but the last gives the result.
    /// </summary>
    /// <remarks>
    /// The progress reports carry <paramref name="bezout"/> as the estimated number of solutions, until a new element has a lower degree
    /// than its matrix. Such a fall in degree is how F4 shows that some of those solutions lie at infinity.
    /// </remarks>
    public static IEnumerable<Recording?> Stages(
        IEnumerable<ParametricPolynomial> generators, TermOrder order, Sample sample, WorkMeter meter, long bezout = 0)
    {
        var recording = new Recording(order, sample);
        return Stages(recording, generators.Where(generator => generator.Exponents.Length > 0).Select(Introduce), meter, bezout);

        SparsePolynomial Introduce(ParametricPolynomial generator)
        {
            meter.Context.ThrowIfCancelled();
            return recording.Introduce(generator);
        }
    }

    private static IEnumerable<Recording?> Stages(
        Recording recording, IEnumerable<SparsePolynomial> generators, WorkMeter meter, long bezout)
    {
        MonomialTable table = recording.Monomials;
        var pairs = new CriticalPairs(table, bySugar: recording.Order.Blocks.Count > 1, meter);
        Queue<GeneratorBatch> waiting = GeneratorSchedule.Of(recording, generators, meter.Context.Cancellation);
        while (pairs.Count > 0 || waiting.Count > 0)
        {
            int degree = Math.Min(pairs.LeastDegree, waiting.Count > 0 ? waiting.Peek().Degree : int.MaxValue);
            meter.Context.Progress?.Report(new SolveProgress("Gröbner basis", pairs.Basis.Count, 0) { EstimatedSolutions = bezout });
            var (pivots, rows) = Halves(pairs.Take(degree), table);
            if (waiting.Count > 0 && waiting.Peek().Degree == degree)
                rows.AddRange(waiting.Dequeue().Members.Select(generator => new Multiple(MonomialTable.One, generator)));

            SparsePolynomial[] found = [];
            foreach (SparsePolynomial[]? stage in recording.Echelon(pairs.Basis, pivots, rows, meter))
            {
                found = stage ?? found;
                yield return null;
            }

            // If one new lead divides another, it must come later: adding it then removes the other from the basis.
            Array.Sort(found, (a, b) => table.Compare(b.Lead, a.Lead));
            if (found is [.., { Lead: MonomialTable.One } unit])
            {
                recording.Basis = [unit];
                yield return recording;
                yield break;
            }

            foreach (SparsePolynomial element in found)
            {
                element.Sugar = Math.Max(degree == GeneratorSchedule.Last ? 0 : degree, element.Monomials.Max(table.Degree));
                bezout = table.Degree(element.Lead) < degree ? 0 : bezout;
                pairs.Add(element);
                yield return null;
            }
        }

        Invariants.Assert(pairs.Basis.Select(element => element.Lead).Distinct().Count() == pairs.Basis.Count);
        recording.Basis = pairs.Basis;
        recording.Basis.Sort((a, b) => table.Compare(a.Lead, b.Lead));
        yield return recording;
    }

    /// <summary>
    /// An S-polynomial is the difference of two multiples with the same lead. These are the multiples, each once. Of those that share
    /// a lead, the shortest is the pivot and the others are rows for it to reduce.
    /// </summary>
    private static (List<Multiple> Pivots, List<Multiple> Rows) Halves(List<CriticalPair> pairs, MonomialTable table)
    {
        List<Multiple> pivots = [], rows = [];
        foreach (var group in pairs.GroupBy(pair => pair.Lcm))
        {
            Multiple[] halves = [.. group.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct()
                .OrderBy(element => element.Monomials.Length)
                .Select(element => new Multiple(table.Divide(group.Key, element.Lead), element))];
            pivots.Add(halves[0]);
            rows.AddRange(halves.Skip(1));
        }

        return (pivots, rows);
    }
}
