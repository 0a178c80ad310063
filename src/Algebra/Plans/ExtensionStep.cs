using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Continues Krylov sequences to 2 d terms by their recurrence, which is far cheaper than by the matrix. One sequence needs
/// 2 d terms to reveal a recurrence of degree d, but n random ones together need only d + d / n each.
/// </summary>
/// <param name="source">The first slot of the short sequences: those to continue, then the random ones.</param>
/// <param name="continued">The number of sequences to continue.</param>
/// <param name="probes">The number of random ones, n, which is 15 at most.</param>
/// <param name="degree">The degree of the recurrence.</param>
/// <param name="target">The first slot of the long sequences.</param>
internal sealed class ExtensionStep(int source, int continued, int probes, int degree, int target) : PlanStep
{
    public override long Cost => CostFor(continued, probes, degree);

    public override long ScratchSize => (probes + 2L) * (degree + 1 + probes + 1);

    public static int SequenceLength(int probes, int degree) => degree + ((degree + probes - 1) / probes) + 1;

    public static long CostFor(int continued, int probes, int degree) =>
        degree * (InversionCost + (4L * probes * probes) + (degree * (probes + 3L + continued)));

    public static ExtensionStep Read(PlanReader reader) => new(reader.Int(), reader.Int(), reader.Int(), reader.Int(), reader.Int());

    public override void Write(PlanWriter writer) => writer.Fields((int)StepTag.Extension, source, continued, probes, degree, target);

    public override void Run(PlanMachine machine)
    {
        int length = SequenceLength(probes, degree);
        LaneField field = machine.Field;
        ReadOnlySpan<Lanes> f = Recurrence(machine, machine.Slots.Slice(source + (continued * length), probes * length), length)[..degree];
        for (int i = 0; i < continued; i++)
        {
            Span<Lanes> sequence = machine.Slots.Slice(target + (2 * degree * i), 2 * degree);
            machine.Slots.Slice(source + (i * length), length).CopyTo(sequence);
            for (int k = length; k < sequence.Length; k++)
            {
                machine.Cancellation.ThrowIfCancellationRequested();
                sequence[k] = field.Negate(LaneProducts.Dot(field, f, sequence[(k - degree)..]));
            }
        }
    }

    /// <summary>
    /// Multiple orthogonal polynomials. Condition c is that a polynomial annihilates sequence c mod n from term c / n on, and
    /// the monic P_k meets the first k. Then t P_k meets the first k - n, and P_(k-n) to P_k repair the next n + 1 in turn.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private Span<Lanes> Recurrence(PlanMachine machine, ReadOnlySpan<Lanes> sequences, int length)
    {
        // A ring of the last n + 2 polynomials, each followed by what it leaves of its next n + 1 conditions, the first inverted.
        LaneField field = machine.Field;
        int ring = probes + 2, stride = degree + 1 + probes + 1;
        Span<Lanes> memory = machine.Scratch[..(ring * stride)], factors = stackalloc Lanes[probes + 1];
        Span<int> starts = stackalloc int[probes + 1];
        memory.Clear();
        memory[0] = field.One;
        for (int k = 0; k < degree; k++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            Span<Lanes> current = memory.Slice(k % ring * stride, stride), residuals = current[(degree + 1)..];
            for (int c = k; c <= k + probes; c++)
                residuals[c - k] = LaneProducts.Dot(field, current[..(k + 1)], sequences[((c % probes * length) + (c / probes))..]);

            // Multiplying by t moves condition c + n to c.
            int first = Math.Max(k - probes, 0), count = k - first + 1;
            residuals[(probes + 1 - count)..].CopyTo(factors);
            residuals[0] = machine.Invert(residuals[0]);
            for (int i = 0; i < count; i++)
            {
                starts[i] = (first + i) % ring * stride;
                ReadOnlySpan<Lanes> own = memory.Slice(starts[i] + degree + 1, count - i);
                factors[i] = field.Negate(field.Multiply(factors[i], own[0]));
                LaneProducts.AddMultiple(field, factors[(i + 1)..], own[1..], factors[i]);
            }

            Span<Lanes> next = memory.Slice((k + 1) % ring * stride, stride);
            next[k + 1] = field.One;
            for (int j = 0; j <= k; j++)
            {
                LaneSum sum = default;
                for (int i = 0; i < count; i++)
                    sum.Add(factors[i], memory[starts[i] + j]);
                next[j] = j == 0 ? field.ReduceShort(sum) : field.Add(field.ReduceShort(sum), current[j - 1]);
            }
        }

        return memory.Slice(degree % ring * stride, degree + 1);
    }
}
