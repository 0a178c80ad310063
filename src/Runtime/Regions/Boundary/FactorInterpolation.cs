using System.Collections.Concurrent;
using Rootsmith.Basics;
using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Regions;

/// <summary>Restricts some polynomials in the parameters to a line. The result gives them in any lane that stays live.</summary>
internal delegate Func<int, ResiduePolynomial[]> LineSource(Line line);

/// <summary>
/// Finds the <see cref="CoprimeFactors"/> of polynomials in the parameters from their restrictions to lines, so that the polynomials
/// themselves, which are far larger, are never formed. On a line a factor is known up to a constant. Making it 1 at the origin of a
/// pencil of lines gives values of one polynomial on all of them, and that is interpolated.
/// </summary>
/// <param name="parameters">The variables.</param>
/// <param name="open">Prepares the polynomials, with the help of a first batch of primes.</param>
/// <param name="pointCost">The modular products for one point of a line, roughly.</param>
internal sealed class FactorInterpolation(string[] parameters, Func<PrimeBatch, LineSource> open, double pointCost)
{
    // A lane is lost by accident at about one line in 10,000, where a remainder's leading coefficient is zero at some node. Some
    // answers take more lines than that, so the line is tried again at other nodes.
    private const int Tries = 2;

    /// <summary>The most points on one line.</summary>
    public int MaxPoints { get; init; } = Limits.MaxDegree;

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
            var line = new Line(first, new Ruler(first), first.Random(parameters.Length), first.Random(parameters.Length), MaxPoints);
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
        CoprimeFactors.Of(polynomials, batch.Work.Cancellation).FindAll(pair => pair.Multiplicities.AsSpan(..^Splitters).ContainsAnyExcept(0));

    /// <summary>
    /// The values at a point come from the line to it from the origin. When a second point differs from it in the first coordinate
    /// only, as in a grid, the line through both is taken, and serves all further such points.
    /// </summary>
    private BlackBox Open(PrimeBatch batch, LineSource source, Shape[] shapes)
    {
        LaneField field = batch.Field;
        var ruler = new Ruler(batch);
        Lanes[] origin = batch.Random(parameters.Length), axis = [field.One, .. new Lanes[parameters.Length - 1]];
        Lanes stretch = batch.Random();
        ConcurrentDictionary<int[], Fibre> fibres = new(ExponentComparer.Instance);

        // A line takes about as many points as the degree, and each also adds to the GCDs, which run lane by lane.
        int degree = shapes.Sum(shape => shape.Degree);
        double cost = (degree + Lanes.Count) * (pointCost + (100.0 * degree));
        return new BlackBox(batch, parameters.Length, shapes.Length, cost, Evaluate) { GridShare = 1.0 / (1 + degree) };

        void Evaluate(Lanes[] point, Lanes[] values)
        {
            int[] key = [.. point.Skip(1).SelectMany(value => Enumerable.Range(0, Lanes.Count).Select(lane => (int)value[lane]))];
            Fibre fibre = fibres.GetOrAdd(key, _ => new Fibre(
                [.. point],
                Array.ConvertAll(Restrict(origin, [.. point.Zip(origin, field.Subtract)]), factor => Line.Evaluate(field, factor, field.One))));
            fibre.Values.CopyTo(values, 0);
            Lanes offset = field.Subtract(point[0], fibre.Point[0]);
            if (batch.IsZero(offset))
                return;
            fibre.Factors ??= Restrict(fibre.Point, axis);
            for (int i = 0; i < values.Length; i++)
                values[i] = field.Multiply(values[i], Line.Evaluate(field, fibre.Factors[i], offset));
        }

        // The factors on a line, as polynomials in s that are 1 at s = 0.
        Lanes[][] Restrict(Lanes[] start, Lanes[] direction)
        {
            Lanes[][] factors = Array.ConvertAll(shapes, shape => (Lanes[])[field.One, .. new Lanes[shape.Degree]]);
            int pending = batch.Live.Mask;
            Lanes scale = field.One;
            for (int tries = 0; tries < Tries && pending != 0; tries++, scale = field.Multiply(scale, stretch))
            {
                PrimeBatch branch = batch.Branch(LiveLanes.FromMask(pending));
                if (Attempt(source, new Line(branch, ruler, start, [.. direction.Select(x => field.Multiply(x, scale))])) is not { } inLane)
                    continue;
                foreach (int lane in branch.LanesInUse)
                {
                    if (Store(Split(inLane(lane), batch), shapes, isGeneral: direction != axis, field.ToPlain(scale)[lane], lane, factors))
                        pending &= ~(1 << lane);
                }
            }

            batch.Drop(LiveLanes.FromMask(~pending));
            foreach (Lanes[] factor in factors)
            {
                for (int k = 1; k < factor.Length; k++)
                    factor[k] = field.FromPlain(factor[k]);
            }

            return factors;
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
    /// Writes one lane of the factors, with s divided by the scale and with constant terms 1; or returns false if they do not have
    /// the expected shapes. On a line that is parallel to an axis, and so not general, degrees may be lower.
    /// </summary>
    private static bool Store(
        List<(ResiduePolynomial Factor, int[] Multiplicities)> found, Shape[] shapes, bool isGeneral, uint scale, int lane, Lanes[][] factors)
    {
        int[] places = [.. found.Select(pair => new Shape(pair.Multiplicities, pair.Factor.Degree).In(shapes, mayBeLower: !isGeneral))];
        if (places.Contains(-1) || (isGeneral && places.Length < shapes.Length) || found.Exists(pair => pair.Factor[0] == 0))
            return false;
        foreach (var (place, (factor, _)) in places.Zip(found))
        {
            PrimeField field = factor.Field;
            uint weight = field.Inverse(factor[0]), step = field.Inverse(scale);
            for (int k = 1; k <= factor.Degree; k++)
                factors[place][k][lane] = field.Multiply(factor[k], weight = field.Multiply(weight, step));
        }

        return true;
    }

    /// <summary>What tells a factor from the others on every line, and its degree.</summary>
    private sealed record Shape(int[] Multiplicities, int Degree)
    {
        public int In(Shape[] shapes, bool mayBeLower = false) => Array.FindIndex(shapes, shape =>
            shape.Multiplicities.AsSpan().SequenceEqual(Multiplicities) && (mayBeLower ? Degree <= shape.Degree : Degree == shape.Degree));
    }

    /// <summary>A line parallel to the first axis: one point of it, the values there, and once asked for the factors on it.</summary>
    private sealed record Fibre(Lanes[] Point, Lanes[] Values)
    {
        public Lanes[][]? Factors { get; set; }
    }
}
