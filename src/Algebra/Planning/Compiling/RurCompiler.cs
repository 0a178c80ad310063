using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>Extends a recorded basis to a plan for the rational univariate representation.</summary>
internal static class RurCompiler
{
    public static SolvingPlan Compile(Ideal ideal, Quotient quotient, Separation separation, WorkMeter meter)
    {
        if (ShapePosition.TryCompile(ideal, quotient, separation, meter) is { } direct)
            return direct;

        Recording recording = quotient.Recording;
        int size = quotient.Size, degree = separation.Count, coordinates = ideal.Coordinates.Length;
        bool needsTrace = degree < size;
        Invariants.Assert(degree >= 1 && degree <= size && separation.Form.Length == ideal.VisibleCount);

        // The quotient remembers the multiplication matrices that the search for a separating element asked for. At the second sample
        // there is no search, and the two plans must be equal. So they are recorded afresh.
        if (needsTrace)
            quotient = new Quotient(recording, meter);

        Multiple[] observed = [.. ideal.Coordinates.Prepend(ParametricPolynomial.One)
            .Select(coordinate => new Multiple(MonomialTable.One, recording.Introduce(coordinate)))];
        SparsePolynomial[] krylovRows = [.. quotient.Products(separation.Element, meter), .. recording.NormalForms(observed, meter)];

        // The trace multiplies only by variables that occur in standard monomials, and those are standard themselves.
        int[] traced = needsTrace ? [.. quotient.StandardVariables] : [];
        SparsePolynomial[] wanted = [.. krylovRows, .. traced.SelectMany(variable => quotient.Products(variable, meter))];
        var (builder, slots) = RecordCompiler.Compile(ideal, recording, wanted, guarded: recording.Basis, meter);

        int functional = KrylovStep.AnyFunctional;
        if (needsTrace)
        {
            builder.Add(new TraceStep(
                [.. traced.Select((_, i) => new SlotMatrix(size, Rows(krylovRows.Length + (i * size), size)))],
                [.. quotient.Monomials.Select(node => Math.Max(Array.IndexOf(traced, node.LastVariable), 0))],
                [.. quotient.Monomials.Select(node => recording.Monomials.Degree(node.Monomial))],
                functional = builder.Allocate(size)));
        }

        int outputs = degree * (coordinates + (needsTrace ? 2 : 1)), target = builder.Allocate(outputs);
        SlotRow[] rows = Rows(0, krylovRows.Length);
        if (needsTrace || !TryAddShortKrylov(builder, rows, size, target))
        {
            int length = ParametrisationStep.SequenceLength(degree, needsTrace), sequences = builder.Allocate((coordinates + 1L) * length);
            builder.Add(new KrylovStep(new SlotMatrix(size, rows), size, functional, length, sequences));
            builder.Add(new ParametrisationStep(sequences, coordinates, degree, needsTrace, target));
        }

        Plan program = builder.Build([.. Enumerable.Range(target, outputs)]);
        return new SolvingPlan(ideal.Signature, program, 0, degree, size, separation.Form, ideal.Seed);

        SlotRow[] Rows(int start, int count) =>
            [.. Enumerable.Range(start, count).Select(i => new SlotRow(Array.ConvertAll(wanted[i].Monomials, quotient.IndexOf), slots[i]))];
    }

    /// <summary>Adds random rows to the matrix and stops the sequences early, if the matrix is costly enough for that to pay.</summary>
    private static bool TryAddShortKrylov(PlanBuilder builder, SlotRow[] rows, int size, int target)
    {
        int continued = rows.Length - size;
        long perTerm = new SlotMatrix(size, rows).Cost;

        // The kernels take rows four at a time, and more than eight would cost more than they save.
        int probes = Cost(4) < Cost(8) ? 4 : 8, length = ExtensionStep.SequenceLength(probes, size);
        if (Cost(probes) >= 2 * size * perTerm)
            return false;

        int random = builder.Allocate((long)probes * size), sequences = builder.Allocate((long)(continued + probes) * length);
        int[] columns = [.. Enumerable.Range(0, size)];
        var probeRows = Enumerable.Range(0, probes).Select(i => new SlotRow(columns, [.. Enumerable.Range(random + (i * size), size)]));
        builder.Add(new RandomStep(random, probes * size));

        // Only the sequence of 1 is continued, so it moves behind the coordinates and next to the random ones.
        var matrix = new SlotMatrix(size, [.. rows.Take(size), .. rows.Skip(size + 1), rows[size], .. probeRows]);
        int coordinates = continued - 1, longSequence = builder.Allocate(2L * size);
        builder.Add(new KrylovStep(matrix, size, KrylovStep.AnyFunctional, length, sequences));
        builder.Add(new ExtensionStep(sequences + (coordinates * length), continued: 1, probes, size, longSequence));
        builder.Add(new ParametrisationStep(longSequence, coordinates, size, isTrace: false, target, new(sequences, length)));
        return true;

        long Cost(int count) =>
            (ExtensionStep.SequenceLength(count, size) * (perTerm + ((long)count * size))) + ExtensionStep.CostFor(continued, count, size);
    }
}
