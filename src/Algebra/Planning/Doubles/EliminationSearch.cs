using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Plans;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>The cheapest elimination, the record at the sample that confirmed it, and the eliminations in the other orders.</summary>
internal sealed record FoundElimination(EliminationTables Tables, MultiplicationRecord Record, TermOrder Order, EliminationTables[] Others);

/// <summary>Tries a few term orders for the cheapest <see cref="EliminationTables"/> of a family with finitely many solutions.</summary>
internal sealed class EliminationSearch
{
    private readonly Ideal _ideal;
    private readonly TermOrder[] _orders;
    private readonly Sample _first, _second;

    /// <param name="system">The family.</param>
    /// <param name="order">The order of its exact plan, if that is known.</param>
    /// <param name="cancellation">For cancellation.</param>
    public EliminationSearch(SystemDefinition system, TermOrder? order, CancellationToken cancellation)
    {
        _ideal = new Ideal(system, cancellation);
        var random = new SplitMix(~_ideal.Seed);
        (_first, _second) = (_ideal.Draw(ref random), _ideal.Draw(ref random));

        // Block orders are left out. Their records pivot on small blocks and raise the degrees, which costs digits.
        int[] declared = [.. Enumerable.Range(0, _ideal.UnknownCount)];
        int[][] sequences = [order?.Variables ?? declared, [.. declared.AsEnumerable().Reverse()], declared];
        _orders = [.. sequences.Distinct(ExponentComparer.Instance).Select(sequence => new TermOrder([sequence]))];
    }

    /// <summary>The quotient ring at one sample; null if the solutions are not finitely many, or it takes too long.</summary>
    public Quotient? AtSample(long budget, WorkMeter meter) => meter.Attempt(budget, inner => Record(_orders[0], _first, inner));

    /// <summary>Whether a second sample has the same count, which is then that of the general member.</summary>
    public bool Confirms(int count, WorkMeter meter) => Record(_orders[0], _second, meter)?.Size == count;

    /// <summary>Null if no order finishes within the budget, or none gives this count at two samples.</summary>
    /// <param name="count">The number of solutions that is expected.</param>
    /// <param name="budget">
    /// The steps that the first order may take. Once one has finished, the others get half as many again as it took.
    /// </param>
    /// <param name="meter">Counts the work.</param>
    public FoundElimination? Find(int count, long budget, WorkMeter meter)
    {
        List<Candidate> candidates = [];
        foreach (TermOrder order in _orders)
        {
            long start = meter.Steps;
            if (meter.Attempt(budget, inner => Learn(order, count, inner)) is not { } candidate)
                continue;
            budget = Math.Min(budget, (meter.Steps - start) * 3 / 2);
            candidates.Add(candidate);
        }

        // A coefficient that vanishes by accident changes the tables, so equal tables mean that both samples are generic.
        Candidate[] sorted = [.. candidates.OrderBy(candidate => candidate.Tables.Cost)];
        if (sorted is not [var best, ..] || Record(best.Order, _second, meter) is not { } quotient || quotient.Size != count)
            return null;
        var record = new MultiplicationRecord(_ideal, quotient, best.Form, meter);
        return Bytes(EliminationCompiler.Compile(record, meter)).SequenceEqual(Bytes(best.Tables))
            ? new FoundElimination(best.Tables, record, best.Order, [.. sorted.Skip(1).Select(candidate => candidate.Tables)])
            : null;
    }

    /// <summary>
    /// An elimination whose eigenvalues are a sum of variables. Those of a single variable coincide wherever two solutions share it, as
    /// when both have it 0.
    /// </summary>
    public EliminationTables? WithSum(TermOrder order, int count, long budget, WorkMeter meter) =>
        meter.Attempt(budget, inner => Learn(order, count, inner, isSum: true))?.Tables;

    private static byte[] Bytes(EliminationTables tables)
    {
        var writer = new PlanWriter();
        tables.Write(writer);
        return writer.Finish();
    }

    private Quotient? Record(TermOrder order, Sample sample, WorkMeter meter)
    {
        Recording recording = GroebnerRun.Of(_ideal, order, sample, meter).Recording;
        return Dimension.Of(recording, meter) == 0 ? new Quotient(recording, meter) : null;
    }

    private Candidate? Learn(TermOrder order, int count, WorkMeter meter, bool isSum = false)
    {
        if (Record(order, _first, meter) is not { } quotient || quotient.Size != count)
            return null;
        IEnumerable<int[]> forms = isSum ? Forms(quotient).Reverse() : Forms(quotient);
        if (forms.FirstOrDefault(weights => DistinctValues.Count(quotient, weights, meter) == count) is not { } form)
            return null;

        // The search for a form added matrices to the quotient. A fresh quotient keeps the tables independent of that search.
        var record = new MultiplicationRecord(_ideal, new Quotient(quotient.Recording, meter), form, meter);
        return new Candidate(order, form, EliminationCompiler.Compile(record, meter));
    }

    /// <summary>
    /// The least variables have the cheapest matrices. If none separates the solutions, a sum with unrelated weights does.
    /// </summary>
    private IEnumerable<int[]> Forms(Quotient quotient)
    {
        int[] least = [.. quotient.Recording.Order.Variables.AsEnumerable().Reverse().Where(variable => variable < _ideal.VisibleCount)];
        foreach (int variable in least)
            yield return Separation.Unit(variable, _ideal.VisibleCount);

        // The weights are of one size, so that no variable drowns the others.
        const int LeastWeight = 64;
        var (random, form) = (new SplitMix(0), new int[_ideal.VisibleCount]);
        foreach (int variable in least)
        {
            form[variable] = LeastWeight + (int)random.Below(LeastWeight);
            yield return [.. form];
        }
    }

    private sealed record Candidate(TermOrder Order, int[] Form, EliminationTables Tables);
}
