using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>
/// The denominators of rational functions, from the lines through one random origin. On a line, the divided differences of
/// h(s) s^k over all nodes kill the polynomial part of h, and what is left satisfies the recurrence whose polynomial is the
/// denominator. Scaled to be 1 at the origin, the denominators on all lines are one polynomial.
/// </summary>
internal sealed class Pencil(BlackBox functions)
{
    // A recurrence is believed once it has foretold this many terms.
    private const int Confirmations = 2;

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
        for (int count = 4; count < 4 * Limits.MaxDegree; count += count / 4)
        {
            limit.Announce((count - values.Count) * line.Cost, () => estimate(Math.Max(values.Count - 1 - Confirmations, 0)));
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
    public BlackBox Denominators(RationalDegrees[] degrees, bool squareFree)
    {
        int count = degrees.Max(pair => pair.Denominator == 0 ? 0 : pair.Numerator + pair.Denominator + 1);
        var nodes = _batch.Nodes(_ratio, Math.Max(count, 1));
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
                    denominators[i] = degree == 0 ? _batch.Field.One : EndOverStart(Moments(nodes, values, i, 2 * degree), squareFree);
                }
            },
        };
    }

    /// <summary>As plain residues.</summary>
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
        int denominator = 0, poles = 0, excess = 0;
        foreach (int lane in _batch.LanesInUse)
        {
            var recurrence = new BerlekampMassey(_batch.FieldOf(lane), moments.Length);
            while (recurrence.Count < (2 * recurrence.Degree) + Confirmations)
            {
                _batch.Work.ThrowIfCancelled();
                if (recurrence.Count == moments.Length)
                    return null;
                recurrence.Add(moments[recurrence.Count][lane]);
            }

            poles = Math.Max(poles, new ResiduePolynomial(_batch.FieldOf(lane), recurrence.Polynomial).CountDistinctRoots(_batch.Work.Cancellation));

            // The recurrence breaks where the polynomial part, times s^k, reaches the order of the divided difference.
            int degree = recurrence.Degree;
            for (; recurrence.Degree == degree && recurrence.Count < moments.Length; _batch.Work.ThrowIfCancelled())
                recurrence.Add(moments[recurrence.Count][lane]);
            (denominator, excess) = (Math.Max(denominator, degree), Math.Max(excess, moments.Length - recurrence.Count));
        }

        return new RationalDegrees(denominator + excess, denominator, poles);
    }

    private Lanes EndOverStart(Lanes[] moments, bool squareFree)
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

            uint[] denominator = squareFree ? field.SquareFreePart(recurrence.Polynomial, _batch.Work.Cancellation) : recurrence.Polynomial;
            (start[lane], end[lane]) = (denominator[0], denominator.Aggregate(field.Add));
        }

        return _batch.Field.Multiply(_batch.Field.FromPlain(end), _batch.Invert(_batch.Field.FromPlain(start)));
    }
}

/// <summary>The total degrees of a rational function.</summary>
/// <param name="Numerator">Taken to be at least that of the denominator.</param>
/// <param name="Denominator">In lowest terms.</param>
/// <param name="Poles">Of the denominator's square-free part.</param>
internal sealed record RationalDegrees(int Numerator, int Denominator, int Poles);
