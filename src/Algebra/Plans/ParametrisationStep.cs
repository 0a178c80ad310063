using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// From the sequences L(t^k) and L(g t^k) to the rational univariate representation. Each sequence has a generating
/// function N / f, where f is the minimal polynomial of t, and g = N_g / N_1 at its roots. Only when that is rewritten
/// over f' do the coefficients become small, and independent of L.
/// </summary>
/// <param name="source">The first slot of the sequences, that of 1 first. They are overwritten.</param>
/// <param name="coordinates">The number of elements g.</param>
/// <param name="degree">The degree of f.</param>
/// <param name="isTrace">Whether L is the trace. N_1 / f' is then the multiplicity, and is the last output.</param>
/// <param name="target">The first slot of f without its leading 1, followed by each numerator.</param>
internal sealed class ParametrisationStep(int source, int coordinates, int degree, bool isTrace, int target) : PlanStep
{
    private readonly FactorPair[] _diagonal = Diagonal(degree);

    public override long Cost => degree * (InversionCost + (degree * (8L + (coordinates * (isTrace ? 7L : 3L) / 2))));

    public override long ScratchSize => 9L * Stride;

    // Room for a polynomial, and for the kernel to run four at a time past its end.
    private int Stride => degree + 5;

    /// <summary>The terms of each sequence that the step reads.</summary>
    public static int SequenceLength(int degree, bool isTrace) => (isTrace ? 3 : 2) * degree;

    public static ParametrisationStep Read(PlanReader reader) =>
        new(reader.Int(), reader.Int(), reader.Int(), reader.Int() != 0, reader.Int());

    public override void Write(PlanWriter writer) =>
        writer.Fields((int)StepTag.Parametrisation, source, coordinates, degree, isTrace ? 1 : 0, target);

    public override void Run(PlanMachine machine)
    {
        int length = SequenceLength(degree, isTrace);
        Span<Lanes> scratch = machine.Scratch[..(int)ScratchSize], sequences = machine.Slots[source..], outputs = machine.Slots[target..];
        scratch.Clear();
        Span<Lanes> f = scratch[..Stride], inverse = scratch.Slice(Stride, Stride), weights = scratch.Slice(2 * Stride, Stride);
        Span<Lanes> traces = scratch.Slice(3 * Stride, Stride), work = scratch.Slice(4 * Stride, 2 * Stride);
        Span<Lanes> spare = scratch[(6 * Stride)..];
        if (isTrace)
        {
            // Symmetry makes Hankel minors of the trace vanish. Those of Tr(u .), for a random u(t), do not.
            sequences[..degree].CopyTo(traces);
            machine.Randomise(weights[..degree]);
            for (int i = 0; i <= coordinates; i++)
            {
                Correlate(machine, weights, sequences[(i * length)..], work, 2 * degree);
                work[..(2 * degree)].CopyTo(sequences[(i * length)..]);
            }
        }

        LaneRecurrences.MinimalPolynomial(machine, sequences[..(2 * degree)], f, inverse, spare);
        f[..degree].CopyTo(outputs);

        // The power sums have the numerator f', so the weights are f' / N_1 modulo f.
        LaneRecurrences.PowerSums(machine, f[..(degree + 1)], work[..(2 * degree)]);
        Correlate(machine, inverse, work, spare, degree);
        Numerator(machine, f, spare, weights, work);
        for (int i = 1; i <= coordinates; i++)
        {
            Correlate(machine, weights, sequences[(i * length)..], spare, degree);
            Numerator(machine, f, spare, outputs[(i * degree)..], work);
        }

        if (isTrace)
            Numerator(machine, f, traces, outputs[((coordinates + 1) * degree)..], work);
    }

    private static FactorPair[] Diagonal(int length)
    {
        var pairs = new FactorPair[length];
        for (int i = 0; i < length; i++)
            pairs[i] = new FactorPair(i, i);
        return pairs;
    }

    /// <summary>
    /// result[k] = the sum of polynomial[j] * sequence[j + k], which multiplies the numerator by the polynomial modulo f.
    /// </summary>
    private void Correlate(PlanMachine machine, ReadOnlySpan<Lanes> polynomial, ReadOnlySpan<Lanes> sequence, Span<Lanes> result, int count)
    {
        result[..(count + 3)].Clear();
        for (int k = 0; k < count; k += 4)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            LaneProducts.AddFourSums(machine.Field, polynomial, sequence[k..], _diagonal, result[k..]);
        }
    }

    /// <summary>The polynomial part of f times the generating function. Zeros follow f.</summary>
    private void Numerator(PlanMachine machine, ReadOnlySpan<Lanes> f, ReadOnlySpan<Lanes> sequence, Span<Lanes> result, Span<Lanes> work)
    {
        work[..(degree + 3)].Clear();
        for (int j = 0; j < degree; j += 4)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            LaneProducts.AddFourSums(machine.Field, sequence, f[(j + 1)..], _diagonal.AsSpan(0, degree - j), work[j..]);
        }

        work[..degree].CopyTo(result);
    }
}
