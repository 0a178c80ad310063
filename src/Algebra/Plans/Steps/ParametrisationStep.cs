using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>Sequences in slots that lie <paramref name="Stride"/> apart, from <paramref name="Start"/> on.</summary>
internal readonly record struct ShortSequences(int Start, int Stride);

/// <summary>
/// From the sequences L(t^k) and L(g t^k) to the rational univariate representation. The sum of L(g t^k) / x^(k + 1) over k is a fraction
/// N_g(x) / f(x), where f is the minimal polynomial of t, and g = N_g / N_1 at the roots of f. The step rewrites that as (N_g W mod f) / f'
/// with W = f' / N_1 mod f, because only this numerator has short coefficients that do not depend on L. See Bostan, Salvy and Schost, AAECC
/// 14, 2003.
/// </summary>
/// <param name="source">The first slot of the sequences, that of 1 first. They are overwritten.</param>
/// <param name="coordinates">The number of elements g.</param>
/// <param name="degree">The degree of f.</param>
/// <param name="isTrace">Whether L is the trace. N_1 / f' is then the multiplicity, and is the last output.</param>
/// <param name="target">The first slot of f without its leading 1, followed by each numerator.</param>
/// <param name="others">If given, the sequences of the g are there instead, and need only as many terms as the degree.</param>
internal sealed class ParametrisationStep(int source, int coordinates, int degree, bool isTrace, int target, ShortSequences? others = null)
    : PlanStep
{
    private readonly LaneCorrelations _correlations = new(degree);

    // In squares of the degree, and without Karatsuba's savings: 8 for f and W, and some halves for each coordinate.
    public override long Cost => degree * (InversionCost + (degree * (8L + (coordinates * (isTrace ? 7L : others is null ? 3L : 5L) / 2))));

    public override long ScratchSize => (9L * Stride) + _correlations.SpareSize;

    // Room for a polynomial, and for the zeros that must follow f.
    private int Stride => degree + 1 + LaneCorrelations.Slack;

    /// <summary>The terms of each sequence that the step reads.</summary>
    public static int SequenceLength(int degree, bool isTrace) => (isTrace ? 3 : 2) * degree;

    public static ParametrisationStep Read(PlanReader reader, bool isShort) =>
        new(reader.Int(), reader.Int(), reader.Int(), reader.Int() != 0, reader.Int(), isShort ? new(reader.Int(), reader.Int()) : null);

    public override void Write(PlanWriter writer)
    {
        writer.Int((int)(others is null ? StepTag.Parametrisation : StepTag.ShortParametrisation));
        writer.Fields(source, coordinates, degree, isTrace ? 1 : 0, target);
        if (others is var (start, stride))
            writer.Fields(start, stride);
    }

    public override void Run(PlanMachine machine)
    {
        int length = SequenceLength(degree, isTrace);
        Span<Lanes> scratch = machine.Scratch[..(9 * Stride)], sequences = machine.Slots[source..], outputs = machine.Slots[target..];
        scratch.Clear();
        Span<Lanes> f = scratch[..Stride], inverse = scratch.Slice(Stride, Stride), weights = scratch.Slice(2 * Stride, Stride);
        Span<Lanes> traces = scratch.Slice(3 * Stride, Stride), work = scratch.Slice(4 * Stride, 2 * Stride);
        Span<Lanes> spare = scratch[(6 * Stride)..];

        if (isTrace)
        {
            // The trace of a symmetric system has Hankel minors that vanish, which would trip the guards. So it is replaced by the
            // functional a -> Tr(u a) for a random polynomial u(t).
            sequences[..degree].CopyTo(traces);
            machine.Randomise(weights[..degree]);
            for (int i = 0; i <= coordinates; i++)
            {
                Correlate(machine, weights, sequences[(i * length)..], work);
                Correlate(machine, weights, sequences[((i * length) + degree)..], work[degree..]);
                work[..(2 * degree)].CopyTo(sequences[(i * length)..]);
            }
        }

        LaneRecurrences.MinimalPolynomial(machine, sequences[..(2 * degree)], f, inverse, spare);
        f[..degree].CopyTo(outputs);

        // The sequence of the power sums of the roots has the numerator f'. Times the inverse of N_1, it is the sequence of W.
        LaneRecurrences.PowerSums(machine, f[..(degree + 1)], work[..(2 * degree)]);
        Correlate(machine, inverse, work, spare);
        if (others is var (start, stride))
        {
            Span<Lanes> ofWeights = spare[..(2 * Stride)], product = spare[(2 * Stride)..];
            LaneRecurrences.Continue(machine, f[..degree], ofWeights[..(2 * degree)], known: degree);
            for (int i = 0; i < coordinates; i++)
            {
                Numerator(machine, f, machine.Slots[(start + (i * stride))..], weights, work);
                Correlate(machine, weights, ofWeights, product);
                Numerator(machine, f, product, outputs[((i + 1) * degree)..], work);
            }

            return;
        }

        Numerator(machine, f, spare, weights, work);
        for (int i = 1; i <= coordinates; i++)
        {
            Correlate(machine, weights, sequences[(i * length)..], spare);
            Numerator(machine, f, spare, outputs[(i * degree)..], work);
        }

        if (isTrace)
            Numerator(machine, f, traces, outputs[((coordinates + 1) * degree)..], work);
    }

    /// <summary>
    /// result[k] = the sum of polynomial[j] * sequence[j + k], for k below the degree. The numerator of the result is that of the
    /// sequence times the polynomial, modulo f.
    /// </summary>
    private void Correlate(PlanMachine machine, ReadOnlySpan<Lanes> polynomial, ReadOnlySpan<Lanes> sequence, Span<Lanes> result)
    {
        result[..(degree + 3)].Clear();
        _correlations.AddSquare(machine, polynomial[..degree], sequence, result, machine.Scratch[(9 * Stride)..]);
    }

    /// <summary>The numerator of a sequence, from as many terms as the degree: the polynomial part of f times its series.</summary>
    private void Numerator(PlanMachine machine, ReadOnlySpan<Lanes> f, ReadOnlySpan<Lanes> sequence, Span<Lanes> result, Span<Lanes> work)
    {
        work[..(degree + 3)].Clear();
        _correlations.AddTriangle(machine, sequence[..degree], f[1..], work, machine.Scratch[(9 * Stride)..]);
        work[..degree].CopyTo(result);
    }
}
