using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Continues Krylov sequences to 2 d terms by their recurrence, which is far cheaper than by the matrix. One sequence needs
/// 2 d terms to reveal a recurrence of degree d, but n random ones together need only d + d / n each.
/// </summary>
/// <param name="source">The first slot of the short sequences: those to continue, then the random ones.</param>
/// <param name="continued">The number of sequences to continue.</param>
/// <param name="probes">The number of random ones, n.</param>
/// <param name="degree">The degree of the recurrence.</param>
/// <param name="target">The first slot of the long sequences.</param>
internal sealed class ExtensionStep(int source, int continued, int probes, int degree, int target) : PlanStep
{
    // Where the terms of one random sequence are, once all of them are interleaved.
    private readonly FactorPair[] _strided = Strided(degree, probes);

    public override long Cost => CostFor(continued, probes, degree);

    public override long ScratchSize => RingSize + ((long)probes * SequenceLength(probes, degree)) + degree + 3;

    private int RingSize => (probes + 2) * (degree + 1 + probes + 1);

    public static int SequenceLength(int probes, int degree) => degree + ((degree + probes - 1) / probes) + 1;

    public static long CostFor(int continued, int probes, int degree) =>
        degree * (InversionCost + (4L * probes * probes) + (degree * (probes + 3L + continued)));

    public static ExtensionStep Read(PlanReader reader) => new(reader.Int(), reader.Int(), reader.Int(), reader.Int(), reader.Int());

    public override void Write(PlanWriter writer) => writer.Fields((int)StepTag.Extension, source, continued, probes, degree, target);

    public override void Run(PlanMachine machine)
    {
        Invariants.Assert(probes >= 1 && SequenceLength(probes, degree) <= 2 * degree);
        int length = SequenceLength(probes, degree);
        ReadOnlySpan<Lanes> f = Recurrence(machine, machine.Slots.Slice(source + (continued * length), probes * length), length)[..degree];
        for (int i = 0; i < continued; i++)
        {
            Span<Lanes> sequence = machine.Slots.Slice(target + (2 * degree * i), 2 * degree);
            machine.Slots.Slice(source + (i * length), length).CopyTo(sequence);
            LaneRecurrences.Continue(machine, f, sequence, known: length);
        }
    }

    private static FactorPair[] Strided(int length, int stride)
    {
        var pairs = new FactorPair[length];
        for (int j = 0; j < length; j++)
            pairs[j] = new FactorPair(j, j * stride);
        return pairs;
    }

    /// <summary>
    /// Finds the recurrence by multiple orthogonal polynomials. A polynomial P meets condition c if the sum of P[j] s[c / n + j] is 0
    /// for the random sequence s with the number c mod n. Let P_k be the monic polynomial of degree k that meets the first k conditions;
    /// P_d is the recurrence. The product t P_k meets the first k - n, and adding multiples of P_(k-n) to P_k makes it meet the next n + 1.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private Span<Lanes> Recurrence(PlanMachine machine, ReadOnlySpan<Lanes> sequences, int length)
    {
        // A ring of the last n + 2 polynomials, each followed by its sums for the next n + 1 conditions, the first inverted.
        LaneField field = machine.Field;
        int ring = probes + 2, stride = degree + 1 + probes + 1;
        Span<Lanes> memory = machine.Scratch[..(ring * stride)], factors = stackalloc Lanes[probes + 1];
        Span<FactorPair> terms = stackalloc FactorPair[probes + 1];
        memory.Clear();
        memory[0] = field.One;

        // Interleaved, the sequences give condition c from position c on, so that four conditions can be summed at once.
        Span<Lanes> interleaved = machine.Scratch.Slice(RingSize, probes * length);
        for (int i = 0; i < interleaved.Length; i++)
            interleaved[i] = sequences[(i % probes * length) + (i / probes)];
        for (int k = 0; k < degree; k++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            Span<Lanes> current = memory.Slice(k % ring * stride, stride), residuals = current[(degree + 1)..];
            int c = k;
            for (residuals.Clear(); c + 3 <= k + probes; c += 4)
                LaneProducts.AddFourSums(field, current, interleaved[c..], _strided.AsSpan(0, k + 1), residuals[(c - k)..]);
            for (; c <= k + probes; c++)
                residuals[c - k] = LaneProducts.Dot(field, current[..(k + 1)], sequences[((c % probes * length) + (c / probes))..]);

            // Multiplying by t moves condition c + n to c.
            int first = Math.Max(k - probes, 0), count = k - first + 1;
            residuals[(probes + 1 - count)..].CopyTo(factors);
            residuals[0] = machine.Invert(residuals[0]);
            for (int i = 0; i < count; i++)
            {
                terms[i] = new FactorPair(i, (first + i) % ring * stride);
                ReadOnlySpan<Lanes> own = memory.Slice(terms[i].Right + degree + 1, count - i);
                factors[i] = field.Negate(field.Multiply(factors[i], own[0]));
                LaneProducts.AddMultiple(field, factors[(i + 1)..], own[1..], factors[i]);
            }

            // The next polynomial is t P_k plus those multiples. The kernel passes the end by three, so it is summed outside the ring.
            Span<Lanes> next = memory.Slice((k + 1) % ring * stride, stride);
            Span<Lanes> totals = machine.Scratch.Slice(RingSize + interleaved.Length, k + 4);
            totals[0] = default;
            current[..k].CopyTo(totals[1..]);
            totals[(k + 1)..].Clear();
            for (int j = 0; j <= k; j += 4)
                LaneProducts.AddFourSums(field, factors, memory[j..], terms[..count], totals[j..]);
            totals[..(k + 1)].CopyTo(next);
            next[k + 1] = field.One;
        }

        return memory.Slice(degree % ring * stride, degree + 1);
    }
}
