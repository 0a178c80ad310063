using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// The denominators of rational functions, from the pencil of lines through one random origin. On a line, a function is h(s), a
/// polynomial plus a proper fraction. Its k-th moment is the divided difference of h(s) s^k over all nodes. With enough nodes the
/// polynomial adds nothing to it, so the moments satisfy a linear recurrence, whose characteristic polynomial is the denominator.
/// That fixes the denominator on each line up to a factor. Making it 1 at the origin gives values of one polynomial on all lines.
/// </summary>
internal sealed class Pencil(BlackBox functions)
{
    private readonly PrimeBatch _batch = functions.Batch;
    private readonly Lanes[] _origin = functions.Batch.Random(functions.Variables);
    private readonly Lanes _ratio = functions.Batch.Random();

    /// <summary>The degrees of each function, from ever more points on one line.</summary>
    /// <param name="limit">Is told of the work.</param>
    /// <param name="estimate">The terms to expect when numerator and denominator together have at least some degree.</param>
    public RationalDegrees[] Measure(SizeLimit limit, Func<int, double> estimate)
    {
        BlackBox line = functions.Along(_origin, _batch.Random(_origin.Length));
        List<Lanes[]> values = [];

        // Numerator and denominator may each reach the limit on degrees, and the last step may overshoot.
        for (int count = 4; count < 4 * Limits.MaxDegree; count += count / 4)
        {
            int leastDegree = Math.Max(values.Count - 1 - BerlekampMassey.Confirmations, 0);
            limit.Announce((count - values.Count) * line.Cost, () => estimate(leastDegree));
            var nodes = _batch.Nodes(_ratio, count);
            var fresh = new Lanes[count - values.Count][];
            _batch.Work.For(fresh.Length, i => fresh[i] = line.At([nodes.Nodes[values.Count + i]]));
            values.AddRange(fresh);
            _batch.Work.Report("finding the denominators", count);
            RationalDegrees[] degrees =
                [.. Enumerable.Range(0, line.Outputs).Select(i => Degrees(Moments(nodes, values, i, count))).OfType<RationalDegrees>()];
            if (degrees.Length == line.Outputs)
                return degrees.All(found => found.Numerator <= Limits.MaxDegree) ? degrees : throw SizeLimit.DegreeTooHigh();
        }

        throw SizeLimit.DegreeTooHigh();
    }

    /// <summary>The denominators as polynomial functions, each with a factor that depends on the origin alone.</summary>
    public BlackBox Denominators(RationalDegrees[] degrees)
    {
        int count = degrees.Max(pair => pair.Denominator == 0 ? 0 : pair.Numerator + pair.Denominator + 1);
        var nodes = _batch.Nodes(_ratio, Math.Max(count, 1));

        // For each degree of a denominator: two moments, and about 2000 products for the recurrences of the eight lanes.
        double cost = (count * functions.Cost) + degrees.Sum(pair => 10 + (pair.Denominator * ((4.0 * count) + 2000)));
        return functions with
        {
            Cost = cost,
            Evaluate = (point, denominators) =>
            {
                BlackBox line = functions.Along(_origin, [.. point.Zip(_origin, _batch.Field.Subtract)]);
                List<Lanes[]> values = [.. nodes.Nodes.Take(count).Select(node => line.At([node]))];
                for (int i = 0; i < degrees.Length; i++)
                {
                    int degree = degrees[i].Denominator;
                    denominators[i] = degree == 0 ? _batch.Field.One : EndOverStart(Moments(nodes, values, i, 2 * degree));
                }
            },
        };
    }

    /// <summary>The first moments of a function, as plain residues and not in Montgomery form.</summary>
    private Lanes[] Moments(GeometricNodes nodes, List<Lanes[]> values, int function, int count)
    {
        LaneField field = _batch.Field;
        Lanes[] terms = [.. values.Select((value, j) => field.Multiply(value[function], nodes.Weight(j)))];
        Lanes[] powers = _batch.Sequence(field.One, field.One, terms.Length), moments = new Lanes[count];
        for (int k = 0; k < count; k++)
        {
            _batch.Work.ThrowIfCancelled();
            moments[k] = field.ToPlain(LaneProducts.Dot(field, terms, powers));
            for (int j = 0; j < powers.Length; j++)
                powers[j] = field.Multiply(powers[j], nodes.Nodes[j]);
        }

        return moments;
    }

    /// <summary>Null when the points are too few. An unlucky lane has lower degrees than the others.</summary>
    private RationalDegrees? Degrees(Lanes[] moments)
    {
        int denominator = 0, excess = 0;
        foreach (int lane in _batch.LanesInUse)
        {
            var recurrence = new BerlekampMassey(_batch.FieldOf(lane), moments.Length);
            while (!recurrence.IsConfirmed)
            {
                _batch.Work.ThrowIfCancelled();
                if (recurrence.Count == moments.Length)
                    return null;
                recurrence.Add(moments[recurrence.Count][lane]);
            }

            // Once the polynomial part times s^k has as high a degree as the nodes allow, it spoils the moments and the recurrence
            // fails. How early that happens tells by how much the numerator's degree exceeds the denominator's.
            int degree = recurrence.Degree;
            for (; recurrence.Degree == degree && recurrence.Count < moments.Length; _batch.Work.ThrowIfCancelled())
                recurrence.Add(moments[recurrence.Count][lane]);
            (denominator, excess) = (Math.Max(denominator, degree), Math.Max(excess, moments.Length - recurrence.Count));
        }

        return new RationalDegrees(denominator + excess, denominator);
    }

    /// <summary>The denominator at s = 1, which is the point asked for, over that at s = 0, which is the origin.</summary>
    private Lanes EndOverStart(Lanes[] moments)
    {
        Lanes end = default, start = default;
        foreach (int lane in _batch.LanesInUse)
        {
            _batch.Work.ThrowIfCancelled();
            PrimeField field = _batch.FieldOf(lane);
            var recurrence = new BerlekampMassey(field, moments.Length);
            foreach (Lanes moment in moments)
                recurrence.Add(moment[lane]);
            if (2 * recurrence.Degree != moments.Length)
                continue;

            uint[] denominator = recurrence.Polynomial;
            (start[lane], end[lane]) = (denominator[0], denominator.Aggregate(field.Add));
        }

        return _batch.Field.Multiply(_batch.Field.FromPlain(end), _batch.Invert(_batch.Field.FromPlain(start)));
    }
}

/// <summary>The total degrees of a rational function.</summary>
/// <param name="Numerator">Taken to be at least that of the denominator.</param>
/// <param name="Denominator">In lowest terms.</param>
internal sealed record RationalDegrees(int Numerator, int Denominator);
