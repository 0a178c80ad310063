using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>Linear recurrences on lanes, without a branch on any value.</summary>
internal static class LaneRecurrences
{
    /// <summary>
    /// The recurrence of a sequence of 2 d terms, as a monic f of degree d, and the inverse of the sequence's numerator modulo f.
    /// Berlekamp and Massey's algorithm branches when a leading minor of the Hankel matrix is zero. Here a guard drops that lane, and
    /// what is left of the algorithm is the rule for orthogonal polynomials: P(k + 1) = (x + a) P(k) + b P(k - 1).
    /// </summary>
    public static void MinimalPolynomial(
        PlanMachine machine, ReadOnlySpan<Lanes> sequence, Span<Lanes> f, Span<Lanes> inverse, Span<Lanes> spare)
    {
        LaneField field = machine.Field;
        int degree = sequence.Length / 2;
        spare[..(2 * (degree + 1))].Clear();
        Span<Lanes> previous = spare[..(degree + 1)], current = spare.Slice(degree + 1, degree + 1);
        current[0] = field.One;
        Lanes lastInverse = default, lastRatio = default;
        for (int k = 0; k < degree; k++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            Lanes norm = LaneProducts.Dot(field, current[..(k + 1)], sequence[k..]), normInverse = machine.Invert(norm);
            Lanes ratio = field.Multiply(LaneProducts.Dot(field, current[..(k + 1)], sequence[(k + 1)..]), normInverse);
            Lanes a = field.Subtract(lastRatio, ratio), b = field.Negate(field.Multiply(norm, lastInverse)), shifted = default;
            for (int j = 0; j <= k; j++)
            {
                LaneSum sum = default;
                sum.Add(a, current[j]);
                sum.Add(b, previous[j]);
                previous[j] = field.Add(field.ReduceShort(sum), shifted);
                shifted = current[j];
            }

            previous[k + 1] = shifted;
            Span<Lanes> next = previous;
            previous = current;
            current = next;
            (lastInverse, lastRatio) = (normInverse, ratio);
        }

        current.CopyTo(f);
        for (int j = 0; j < degree; j++)
            inverse[j] = field.Multiply(previous[j], lastInverse);
    }

    /// <summary>Fills a sequence from position <paramref name="known"/> on, by the recurrence of a monic f without its leading 1.</summary>
    public static void Continue(PlanMachine machine, ReadOnlySpan<Lanes> f, Span<Lanes> sequence, int known)
    {
        LaneField field = machine.Field;
        for (int k = known; k < sequence.Length; k++)
        {
            machine.Cancellation.ThrowIfCancellationRequested();
            sequence[k] = field.Negate(LaneProducts.Dot(field, f, sequence[(k - f.Length)..]));
        }
    }

    /// <summary>The sums of the 0th, 1st, 2nd... powers of the roots of a monic f, by Newton's identities.</summary>
    public static void PowerSums(PlanMachine machine, ReadOnlySpan<Lanes> f, Span<Lanes> sums)
    {
        LaneField field = machine.Field;
        int degree = f.Length - 1;
        for (int k = 1; k < sums.Length; k++)
        {
            // For k up to the degree, the identity ends in k times a coefficient. Putting k into sums[0] makes it one dot product.
            machine.Cancellation.ThrowIfCancellationRequested();
            int terms = Math.Min(k, degree);
            sums[0] = field.FromPlain(Lanes.All((uint)terms));
            sums[k] = field.Negate(LaneProducts.Dot(field, f.Slice(degree - terms, terms), sums[(k - terms)..]));
        }
    }
}
