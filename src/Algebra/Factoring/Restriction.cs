using Rootsmith.Interpolation;
using Rootsmith.Modular;

namespace Rootsmith.Factoring;

/// <summary>
/// Restricts rational functions of the parameters to lines, where they are functions of one variable s. They come in groups of equal
/// size, and each group is put over its least common denominator. The first line finds how many points that takes.
/// </summary>
/// <param name="groups">The number of groups.</param>
/// <param name="size">The functions in each.</param>
/// <param name="evaluate">The values of all at a point. Several threads may call it at once.</param>
internal sealed class Restriction(int groups, int size, Func<PrimeBatch, Lanes[], Lanes[]> evaluate)
{
    // The points beyond those that determine a fraction. A false fraction fits each by a chance of 1 in 2^27.
    private const int Spare = 2;

    private readonly (int Numerator, int Denominator)?[] _degrees = new (int, int)?[groups];

    /// <summary>For each function in turn, the ascending coefficients of its numerator.</summary>
    public Lanes[][] Numerators(Line line)
    {
        List<Lanes[]> values = [];
        foreach (int count in line.MaxPoints is null ? [] : line.GrowingCounts())
        {
            for (int group = 0; group < groups; group++)
                _degrees[group] ??= Measure(line, Mix(group, count));
            if (Array.TrueForAll(_degrees, pair => pair is not null))
                break;
        }

        var numerators = new Lanes[groups * size][];
        for (int group = 0; group < groups; group++)
        {
            var (above, below) = _degrees[group]!.Value;
            Lanes[] denominator = below == 0 ? [line.Batch.Field.One] : Denominator(line, Mix(group, above + below + 1 + Spare));

            // A numerator is interpolated at one point more than its degree needs, which confirms the denominator.
            Lanes[] scales =
                [.. line.Ruler.Nodes(above + 2).Nodes.Take(above + 2).Select(s => Line.Evaluate(line.Batch.Field, denominator, s))];
            for (int i = group * size; i < (group + 1) * size; i++)
            {
                Lanes[] numerator = line.Ruler.Interpolate([.. scales.Select((scale, k) => line.Batch.Field.Multiply(scale, At(k)[i]))]);
                line.Batch.Drop(LiveLanes.FromMask(numerator[^1].ZeroMask()));
                numerators[i] = numerator.AsSpan()[..^1].ToArray();
            }
        }

        return numerators;

        Lanes[] At(int node)
        {
            while (values.Count <= node)
                values.Add(evaluate(line.Batch, line.Point(values.Count)));
            return values[node];
        }

        Lanes[] Mix(int group, int count) => line.Ruler.Interpolate(
            [.. Enumerable.Range(0, count)
                .Select(k => Line.Evaluate(line.Batch.Field, At(k).AsSpan(group * size, size), line.Ruler.Mixer))]);
    }

    /// <summary>The degrees, or null when the points are too few. An unlucky lane has lower degrees than the others.</summary>
    private static (int, int)? Measure(Line line, Lanes[] interpolant)
    {
        int above = 0, below = 0;
        foreach (int lane in line.Batch.LanesInUse)
        {
            if (Reconstruct(line, interpolant, lane) is not var (numerator, denominator))
                return null;
            (above, below) = (Math.Max(above, numerator.Degree), Math.Max(below, denominator.Degree));
        }

        return (above, below);
    }

    private static Lanes[] Denominator(Line line, Lanes[] interpolant)
    {
        var coefficients = new Lanes[interpolant.Length];
        int degree = 0;
        foreach (int lane in line.Batch.LanesInUse)
        {
            if (Reconstruct(line, interpolant, lane) is not var (_, denominator))
            {
                line.Batch.Drop(LiveLanes.FromMask(~(1 << lane)));
                continue;
            }

            for (int k = 0; k <= denominator.Degree; k++)
                coefficients[k][lane] = denominator[k];
            degree = Math.Max(degree, denominator.Degree);
        }

        return coefficients.AsSpan(0, degree + 1).ToArray();
    }

    /// <summary>
    /// Cauchy's interpolation, up to constant factors. In Euclid's algorithm on the interpolant and the polynomial that vanishes at the
    /// nodes, each remainder over its cofactor is a fraction with the right values. The one that fits with points to spare shows itself
    /// by a sudden fall in the degree.
    /// </summary>
    private static (ResiduePolynomial Numerator, ResiduePolynomial Denominator)? Reconstruct(Line line, Lanes[] interpolant, int lane)
    {
        ResiduePolynomial previous = line.InLane(line.Ruler.Vanishing(interpolant.Length), lane), rest = line.InLane(interpolant, lane);
        ResiduePolynomial previousCofactor = new(rest.Field, []), cofactor = new(rest.Field, [1]);
        while (previous.Degree - rest.Degree <= Spare)
        {
            line.Batch.Work.ThrowIfCancelled();
            var (quotient, remainder) = previous.DivRem(rest);
            if (remainder.IsZero)
                return null;
            (previous, rest, previousCofactor, cofactor) = (rest, remainder, cofactor, previousCofactor - (quotient * cofactor));
        }

        return (rest, cofactor);
    }
}
