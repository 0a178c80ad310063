using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Factoring;

/// <summary>Restricts some polynomials in the parameters to a line. The result gives them in any lane that stays live.</summary>
internal delegate Func<int, ResiduePolynomial[]> LineSource(Line line);

/// <summary>
/// Finds the <see cref="CoprimeFactors"/> of polynomials in the parameters from their restrictions to lines, so that the polynomials
/// themselves, which are far larger, are never formed. On a line a factor is known up to a constant, so the ratio of its values at two
/// points is known. That gives its values everywhere relative to one random origin, and these are interpolated.
/// </summary>
/// <param name="parameters">The variables.</param>
/// <param name="open">Prepares the polynomials, with the help of a first batch of primes.</param>
/// <param name="pointCost">The modular products for one point of a line, roughly.</param>
internal sealed class FactorInterpolation(string[] parameters, Func<PrimeBatch, LineSource> open, double pointCost)
{
    // A lane is lost by accident at about one line in 10,000, where a remainder's leading coefficient is zero at some node. Some
    // answers take more lines than that, so the line is tried again at other nodes.
    private const int Tries = 2;

    // The most parameters for which a path follows the axes.
    private const int MaxAxes = 3;

    /// <summary>The most points on one line.</summary>
    public int MaxPoints { get; init; } = Limits.MaxDegree;

    /// <inheritdoc cref="Line.TooManyPoints"/>
    public Func<LimitExceededException> TooManyPoints { get; init; } = SizeLimit.DegreeTooHigh;

    /// <summary>The last this many polynomials only help to split the factors of the others.</summary>
    public int Splitters { get; init; }

    /// <summary>Weights under which the factors are homogeneous.</summary>
    public Grading[] Gradings { get; init; } = [];

    /// <summary>Is told the degree of all factors together as soon as it is known, and may refuse it.</summary>
    public Action<int>? CheckDegree { get; init; }

    /// <summary>The factors, primitive and over the integers, each with its multiplicity in each polynomial.</summary>
    public (Polynomial Factor, int[] Multiplicities)[] Run(SizeLimit limit, ulong seed, WorkContext work)
    {
        Shape[] shapes = [];
        Interpolant[] factors = RationalInterpolation.Primitive(Measure, Gradings, limit, seed, work);
        return [.. factors.Zip(shapes, (factor, shape) => (Polynomial.FromTerms(parameters, factor.Terms()), shape.Multiplicities))];

        (int[], Func<PrimeBatch, BlackBox>) Measure(PrimeBatch first)
        {
            LineSource source = open(first);
            var line = new Line(first, new Ruler(first), first.Random(parameters.Length), first.Random(parameters.Length), MaxPoints)
            {
                TooManyPoints = TooManyPoints,
            };
            Func<int, ResiduePolynomial[]> inLane = source(line);
            Shape[][] seen = [.. first.LanesInUse.Select(lane =>
                Split(inLane(lane), first).ConvertAll(pair => new Shape(pair.Multiplicities, pair.Factor.Degree)).ToArray())];
            Shape[] found = shapes = seen[0];
            if (!Array.TrueForAll(seen, other => other.Length == found.Length && Array.TrueForAll(other, shape => shape.In(found) >= 0)))
                throw new BatchLostException();
            CheckDegree?.Invoke(found.Sum(shape => shape.Degree));
            return (Array.ConvertAll(found, shape => shape.Degree), batch => Open(batch, source, found));
        }
    }

    private List<(ResiduePolynomial Factor, int[] Multiplicities)> Split(ResiduePolynomial[] polynomials, PrimeBatch batch) =>
        CoprimeFactors.Of(polynomials, batch.Work.Cancellation)
            .FindAll(pair => pair.Multiplicities.Take(polynomials.Length - Splitters).Any(multiplicity => multiplicity > 0));

    /// <summary>
    /// The values at a point come from a path to it from the origin. With few parameters the path changes one coordinate at a time, the
    /// first last. Its lines are remembered, so a grid takes one line for each of its rows. With more parameters the answer is too sparse
    /// for a grid, or else too large, and the path is the straight line.
    /// </summary>
    private BlackBox Open(PrimeBatch batch, LineSource source, Shape[] shapes)
    {
        LaneField field = batch.Field;
        var ruler = new Ruler(batch);
        Lanes[] origin = batch.Random(parameters.Length);
        Lanes stretch = batch.Random();
        ConcurrentDictionary<int[], Lazy<Lanes[][]>> known = new(ExponentComparer.Instance);

        // A line takes about as many points as the degree, and each also adds to the GCDs, which run lane by lane.
        int degree = shapes.Sum(shape => shape.Degree);
        double cost = (degree + Lanes.Count) * (pointCost + (100.0 * degree));
        return parameters.Length > MaxAxes
            ? new BlackBox(batch, parameters.Length, shapes.Length, cost, Straight)
            : new BlackBox(batch, parameters.Length, shapes.Length, cost, AlongAxes) { GridShare = 1.0 / (1 + degree) };

        void Straight(Lanes[] point, Lanes[] values)
        {
            Lanes[][] factors = Restrict(origin, [.. point.Zip(origin, field.Subtract)]);
            for (int i = 0; i < values.Length; i++)
                values[i] = Line.Evaluate(field, factors[i], field.One);
        }

        void AlongAxes(Lanes[] point, Lanes[] values)
        {
            values.AsSpan().Fill(field.One);
            for (int axis = point.Length - 1; axis >= 0; axis--)
            {
                Lanes[] start = [.. origin.Take(axis + 1), .. point.Skip(axis + 1)], direction = new Lanes[point.Length];
                direction[axis] = field.One;
                int[] key = MemoryMarshal.Cast<Lanes, int>(start.AsSpan(axis + 1)).ToArray();
                Lanes[][] factors = known.GetOrAdd(key, _ => new(() => Restrict(start, direction))).Value;
                for (int i = 0; i < values.Length; i++)
                    values[i] = field.Multiply(values[i], Line.Evaluate(field, factors[i], field.Subtract(point[axis], origin[axis])));
            }
        }

        // The factors on a line, as polynomials in s that are 1 at s = 0.
        Lanes[][] Restrict(Lanes[] start, Lanes[] direction)
        {
            Lanes[][] factors = Array.ConvertAll(shapes, shape => (Lanes[])[Lanes.All(1), .. new Lanes[shape.Degree]]);
            int pending = batch.Live.Mask;
            Lanes scale = field.One;
            for (int tries = 0; tries < Tries && pending != 0; tries++, scale = field.Multiply(scale, stretch))
            {
                PrimeBatch branch = batch.Branch(LiveLanes.FromMask(pending));
                if (Attempt(source, new Line(branch, ruler, start, [.. direction.Select(x => field.Multiply(x, scale))])) is not { } inLane)
                    continue;
                foreach (int lane in branch.LanesInUse)
                    pending &= Store(Split(inLane(lane), batch), shapes, field.ToPlain(scale)[lane], lane, factors) ? ~(1 << lane) : ~0;
            }

            batch.Drop(LiveLanes.FromMask(~pending));
            return Array.ConvertAll(factors, factor => Array.ConvertAll(factor, field.FromPlain));
        }
    }

    private static Func<int, ResiduePolynomial[]>? Attempt(LineSource source, Line line)
    {
        try
        {
            return source(line);
        }
        catch (BatchLostException)
        {
            return null;
        }
    }

    /// <summary>
    /// Writes one lane of the factors, with s divided by the scale and with constant terms 1; or returns false if they do not have the
    /// expected shapes. On a line that is parallel to an axis a factor may have a lower degree, or be constant.
    /// </summary>
    private static bool Store(
        List<(ResiduePolynomial Factor, int[] Multiplicities)> found, Shape[] shapes, uint scale, int lane, Lanes[][] factors)
    {
        int[] places = [.. found.Select(pair => new Shape(pair.Multiplicities, pair.Factor.Degree).In(shapes, mayBeLower: true))];
        if (places.Contains(-1) || found.Exists(pair => pair.Factor[0] == 0))
            return false;
        foreach (var (place, (factor, _)) in places.Zip(found, (place, pair) => (place, pair)))
        {
            PrimeField field = factor.Field;
            uint weight = field.Inverse(factor[0]), step = field.Inverse(scale);
            for (int k = 1; k <= factor.Degree; k++)
                factors[place][k][lane] = field.Multiply(factor[k], weight = field.Multiply(weight, step));
        }

        return true;
    }

    /// <summary>Identifies a factor on any line: its multiplicity in each of the polynomials, and its degree.</summary>
    private sealed record Shape(int[] Multiplicities, int Degree)
    {
        public int In(Shape[] shapes, bool mayBeLower = false) => Array.FindIndex(shapes, shape =>
            shape.Multiplicities.AsSpan().SequenceEqual(Multiplicities) && (mayBeLower ? Degree <= shape.Degree : Degree == shape.Degree));
    }
}
