using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Interpolation;

/// <summary>
/// Polynomials that a black box gives only up to constant factors, which differ from one batch of primes to the next. Dividing each
/// by its leading coefficient makes all the batches images of the same polynomials over the rationals.
/// </summary>
internal sealed class MonicPolynomials
{
    // A weighted degree is found by trying each candidate, at one product apiece. A grading with more candidates is not used.
    private const long MaxSearch = 1 << 22;

    private readonly Interpolator _interpolator;
    private readonly int[] _leadingTerms;

    /// <summary>Finds the supports.</summary>
    /// <param name="box">The polynomials, none of which is zero.</param>
    /// <param name="totalDegrees">Of each.</param>
    /// <param name="gradings">Weights under which they are homogeneous. The weighted degrees are found here.</param>
    /// <param name="limit">Is told of the work.</param>
    /// <param name="growth">How many times more terms the whole answer has than these polynomials.</param>
    public MonicPolynomials(BlackBox box, int[] totalDegrees, Grading[] gradings, SizeLimit limit, double growth)
    {
        Grading[] measured = [.. gradings.Select(grading => WithDegrees(grading, box, totalDegrees.Max())).OfType<Grading>()];
        _interpolator = new SupportSearch(box, measured, limit, growth).Run(totalDegrees, isExact: true);
        if (Array.Exists(Supports, support => support.Count == 0))
            throw new BatchLostException();
        _leadingTerms = Array.ConvertAll(Supports, LeadingTerm);
    }

    public Support[] Supports => _interpolator.Supports;

    /// <summary>The coefficients as the box has them, and for each polynomial the factor that makes it monic.</summary>
    public (Lanes[][] Coefficients, Lanes[] Scales) Interpolate(BlackBox box)
    {
        Lanes[][] coefficients = _interpolator.Coefficients(box);
        return (coefficients, [.. coefficients.Zip(_leadingTerms, (list, leading) => box.Batch.Invert(list[leading]))]);
    }

    public Lanes[][] MonicCoefficients(BlackBox box)
    {
        var (coefficients, scales) = Interpolate(box);
        return [.. coefficients.Zip(scales, (list, scale) => Array.ConvertAll(list, value => box.Batch.Field.Multiply(value, scale)))];
    }

    /// <summary>The monomial of highest total degree, and among those the greatest in the first variables.</summary>
    private static int LeadingTerm(Support support) => Enumerable.Range(0, support.Count).Aggregate((best, next) =>
        ExponentComparer.Instance.Compare(new([.. support[next]], 1), new([.. support[best]], 1)) < 0 ? next : best);

    /// <summary>Multiplying each variable by c to its weight multiplies a polynomial of weighted degree d by c^d, which shows d.</summary>
    private static Grading? WithDegrees(Grading grading, BlackBox box, int degreeBound)
    {
        PrimeBatch batch = box.Batch;
        LaneField field = batch.Field;
        long reach = grading.IsParity ? 1 : degreeBound * grading.Weights.Append(0).Max(Math.Abs);
        if (reach > MaxSearch)
            return null;

        Lanes factor = grading.IsParity ? field.Negate(field.One) : batch.Random();
        Lanes[] point = batch.Random(box.Variables), before = box.At(point);
        Lanes[] after = box.At([.. point.Zip(grading.Weights, (x, weight) => field.Multiply(x, batch.Power(factor, weight)))]);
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
}
