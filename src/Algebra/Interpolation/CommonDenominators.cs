using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>The least common denominator of each group of rational functions, scaled so that its leading coefficient is 1.</summary>
internal sealed class CommonDenominators
{
    private const long MaxSearch = 1 << 22;

    private readonly RationalFunctions _functions;
    private readonly RationalDegrees[] _degrees;
    private readonly bool _squareFree;
    private readonly Interpolator _interpolator;
    private readonly int[] _leadingTerms;

    /// <summary>Finds the supports. With <paramref name="squareFree"/>, each factor of a denominator is taken once.</summary>
    public CommonDenominators(RationalFunctions functions, BlackBox box, SizeLimit limit, bool squareFree)
    {
        (_functions, _squareFree) = (functions, squareFree);
        var pencil = new Pencil(functions.Mix(box));
        _degrees = pencil.Measure(limit, degree => functions.GuessTerms(degree, box.Variables));
        BlackBox denominators = pencil.Denominators(_degrees, squareFree);
        int[] totalDegrees = Array.ConvertAll(_degrees, found => squareFree ? found.Poles : found.Denominator);
        Grading[] gradings = [.. functions.Gradings.Select(grading => Probe(grading, denominators, totalDegrees.Max())).OfType<Grading>()];

        // Each numerator that is not zero will be about as large as its denominator.
        double growth = squareFree ? 1 : Math.Max(1, box.Outputs / (2.0 * _degrees.Length));
        _interpolator = new SupportSearch(denominators, gradings, limit, growth).Run(totalDegrees, isExact: true);
        if (Array.Exists(Supports, support => support.Count == 0))
            throw new BatchLostException();
        _leadingTerms = Array.ConvertAll(Supports, LeadingTerm);
    }

    public Support[] Supports => _interpolator.Supports;

    /// <summary>No function has a higher total degree once it is multiplied by its group's denominator.</summary>
    public int NumeratorDegree => _degrees.Max(pair => pair.Numerator);

    /// <summary>The gradings of the functions times their denominators.</summary>
    public Grading[] NumeratorGradings => [.. _functions.Gradings
        .Select(grading => grading with
        {
            Degrees = [.. grading.Degrees.Zip(_functions.GroupOf, (degree, group) => degree + grading.DegreeOf(Supports[group][0]))],
        })
        .Where(grading => grading.IsSmall)];

    public Lanes[][] Coefficients(BlackBox box)
    {
        var (_, coefficients, scales) = Interpolate(box);
        return [.. coefficients.Zip(scales, (list, scale) =>
            Array.ConvertAll(list, coefficient => box.Batch.Field.Multiply(coefficient, scale)))];
    }

    /// <summary>The functions times their denominators, which are polynomials.</summary>
    public BlackBox Numerators(BlackBox box)
    {
        if (Array.TrueForAll(_degrees, pair => pair.Denominator == 0))
            return box;

        // A long denominator is quicker to find again from a line than to evaluate term by term.
        var (lines, coefficients, scales) = Interpolate(box);
        double termCost = 2.0 * box.Variables * Support.Total(Supports);
        LaneField field = box.Batch.Field;
        return box with
        {
            Cost = box.Cost + box.Outputs + Math.Min(termCost, lines.Cost),
            Evaluate = (point, values) =>
            {
                box.Evaluate(point, values);
                Lanes[] denominators = lines.Cost < termCost
                    ? lines.At(point)
                    : [.. Supports.Zip(coefficients, (support, list) => support.Evaluate(list, point, box.Batch))];
                for (int i = 0; i < values.Length; i++)
                    values[i] = field.Multiply(
                        values[i], field.Multiply(denominators[_functions.GroupOf[i]], scales[_functions.GroupOf[i]]));
            },
        };
    }

    /// <summary>The monomial of highest total degree, and among those the greatest in the first variables.</summary>
    private static int LeadingTerm(Support support) => Enumerable.Range(0, support.Count).Aggregate((best, next) =>
        Polynomials.ExponentComparer.Instance.Compare(new([.. support[next]], 1), new([.. support[best]], 1)) < 0 ? next : best);

    /// <summary>The denominator of a homogeneous function is homogeneous. Its degree is how it responds to scaling the variables.</summary>
    private static Grading? Probe(Grading grading, BlackBox denominators, int degreeBound)
    {
        PrimeBatch batch = denominators.Batch;
        LaneField field = batch.Field;
        long reach = grading.IsParity ? 1 : degreeBound * grading.Weights.Append(0).Max(Math.Abs);
        if (reach > MaxSearch)
            return null;

        Lanes factor = grading.IsParity ? field.Negate(field.One) : batch.Random();
        Lanes[] point = batch.Random(denominators.Variables), before = denominators.At(point);
        Lanes[] after = denominators.At([.. point.Zip(grading.Weights, (x, weight) => field.Multiply(x, batch.Power(factor, weight)))]);
        return grading with { Degrees = [.. before.Zip(after, Logarithm)] };

        long Logarithm(Lanes from, Lanes to)
        {
            from = field.Multiply(from, batch.Power(factor, -reach));
            for (long degree = -reach; degree <= reach; degree++, from = field.Multiply(from, factor))
            {
                if (batch.IsZero(field.Subtract(from, to)))
                    return degree;
            }

            throw new BatchLostException();
        }
    }

    /// <summary>The denominators as a pencil scales them, and the factors that make their leading coefficients 1.</summary>
    private (BlackBox Lines, Lanes[][] Coefficients, Lanes[] Scales) Interpolate(BlackBox box)
    {
        BlackBox lines = new Pencil(_functions.Mix(box)).Denominators(_degrees, _squareFree);
        Lanes[][] coefficients = _interpolator.Coefficients(lines);
        return (lines, coefficients, [.. coefficients.Zip(_leadingTerms, (list, leading) => box.Batch.Invert(list[leading]))]);
    }
}
