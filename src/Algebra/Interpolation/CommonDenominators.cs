using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>The least common denominator of each group of rational functions, scaled so that its leading coefficient is 1.</summary>
internal sealed class CommonDenominators
{
    private readonly RationalFunctions _functions;
    private readonly RationalDegrees[] _degrees;
    private readonly MonicPolynomials _denominators;

    /// <summary>Finds the supports.</summary>
    public CommonDenominators(RationalFunctions functions, BlackBox box, SizeLimit limit)
    {
        var pencil = new Pencil(functions.Mix(box));
        (_functions, _degrees) = (functions, pencil.Measure(limit, degree => functions.GuessTerms(degree, box.Variables)));

        // For the estimate of size: about half of the numerators are not zero, and each of those is about as large as its denominator.
        double growth = Math.Max(1, box.Outputs / (2.0 * _degrees.Length));
        _denominators = new MonicPolynomials(
            pencil.Denominators(_degrees), Array.ConvertAll(_degrees, pair => pair.Denominator), functions.Gradings, limit, growth);
    }

    /// <summary>No function has a higher total degree once it is multiplied by its group's denominator.</summary>
    public int NumeratorDegree => _degrees.Max(pair => pair.Numerator);

    /// <summary>The gradings of the functions times their denominators.</summary>
    public Grading[] NumeratorGradings => [.. _functions.Gradings
        .Select(grading => grading with
        {
            Degrees = [.. grading.Degrees.Zip(_functions.GroupOf, (degree, group) => degree + grading.DegreeOf(Supports[group][0]))],
        })
        .Where(grading => grading.IsSmall)];

    private Support[] Supports => _denominators.Supports;

    /// <summary>The functions times their denominators, which are polynomials.</summary>
    public BlackBox Numerators(BlackBox box)
    {
        if (Array.TrueForAll(_degrees, pair => pair.Denominator == 0))
            return box;

        // A denominator with many terms is quicker to find again from a line than to evaluate term by term.
        BlackBox lines = new Pencil(_functions.Mix(box)).Denominators(_degrees);
        var (coefficients, scales) = _denominators.Interpolate(lines);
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
}
