using Rootsmith.Groebner;
using Rootsmith.Plans;
using Rootsmith.Work;

namespace Rootsmith.Planning;

/// <summary>Extends a recorded basis to a plan for the rational univariate representation.</summary>
internal static class RurCompiler
{
    public static SolvingPlan Compile(Ideal ideal, Quotient quotient, Separation separation, WorkMeter meter)
    {
        Recording recording = quotient.Recording;
        int size = quotient.Size, degree = separation.Count, coordinates = ideal.Coordinates.Length;
        bool needsTrace = degree < size;

        // The search for a separating element left matrices in the record in its own order, and the plan must not depend on that.
        if (needsTrace)
            quotient = new Quotient(recording, meter);

        Multiple[] observed = [.. ideal.Coordinates.Prepend(ParametricPolynomial.One)
            .Select(coordinate => new Multiple(MonomialTable.One, recording.Introduce(coordinate)))];
        SparsePolynomial[] krylovRows = [.. quotient.Products(separation.Form, meter), .. recording.NormalForms(observed, meter)];

        // A variable that is not a standard monomial is in none, so the trace never multiplies by it.
        int[] traced = needsTrace ? [.. quotient.Monomials.Skip(1).Select(node => node.LastVariable).Distinct()] : [];
        SparsePolynomial[] wanted = [.. krylovRows, .. traced.SelectMany(variable => quotient.Products(variable, meter))];
        var (builder, slots) = RecordCompiler.Compile(ideal, recording, wanted, meter);

        int functional = KrylovStep.AnyFunctional;
        if (needsTrace)
        {
            builder.Add(new TraceStep(
                [.. traced.Select((_, i) => Matrix(krylovRows.Length + (i * size), size))],
                [.. quotient.Monomials.Select(node => Math.Max(Array.IndexOf(traced, node.LastVariable), 0))],
                [.. quotient.Monomials.Select(node => recording.Monomials.Degree(node.Monomial))],
                functional = builder.Allocate(size)));
        }

        int length = ParametrisationStep.SequenceLength(degree, needsTrace), outputs = degree * (coordinates + (needsTrace ? 2 : 1));
        int sequences = builder.Allocate((coordinates + 1L) * length), target = builder.Allocate(outputs);
        builder.Add(new KrylovStep(Matrix(0, krylovRows.Length), size, functional, length, sequences));
        builder.Add(new ParametrisationStep(sequences, coordinates, degree, needsTrace, target));
        return new SolvingPlan(builder.Build([.. Enumerable.Range(target, outputs)]), 0, degree, size, separation.Form, ideal.Seed);

        SlotMatrix Matrix(int start, int count) => new(
            size, [.. Enumerable.Range(start, count).Select(i => new SlotRow(Array.ConvertAll(wanted[i].Monomials, quotient.IndexOf), slots[i]))]);
    }
}
