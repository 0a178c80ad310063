using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>
/// Finds which monomials in the unknowns and targets of an <see cref="InverseProblem"/> depend on each other, from their values at random
/// points modulo a prime. That only guides a choice: <see cref="InverseProblem.Identity"/> proves each relation that is used.
/// </summary>
internal sealed class RelationSearch(InverseProblem problem, PrimeField field, WorkMeter meter)
{
    // The rank has stopped growing when this many points in a row add nothing. One alone fails to by chance once in millions.
    private const int Confirmations = 2;

    private readonly Term[][] _images = [.. problem.Images.Select(image => image.TermsIn(problem.Unknowns))];
    private readonly List<uint[]> _points = [];
    private SplitMix _random = new(0);

    /// <summary>
    /// The earliest relations that fix a group of unknowns, each as the monomials that it holds. Null if there are too few.
    /// </summary>
    /// <param name="known">Monomials without the group.</param>
    /// <param name="factors">Monomials without the group, which may stand before its powers. The preferred come first.</param>
    /// <param name="powers">The monomials in the group. The relations have independent coefficients of these.</param>
    /// <param name="wanted">The number of relations.</param>
    public int[][][]? Find(int[][] known, int[][] factors, int[][] powers, int wanted)
    {
        int[][] columns = [.. known, .. factors.SelectMany(factor => powers.Select(power => (int[])[.. factor, .. power]))];
        var values = new EchelonForm(field, columns.Length, meter);
        for (int point = 0, idle = 0; idle < Confirmations; point++)
            idle = values.Add(Array.ConvertAll(columns, column => Value(column, point))) ? 0 : idle + 1;

        // A column without a pivot is the combination of the pivots' columns that its entries give. Each pivot is -1.
        (uint[] Row, int Pivot)[] rows = [.. values.Reduce().Select(row => (row, Array.FindIndex(row, entry => entry != 0)))];
        var slopes = new EchelonForm(field, powers.Length, meter);
        List<int[][]> relations = [];
        foreach (int free in Enumerable.Range(known.Length, columns.Length - known.Length).Except(rows.Select(row => row.Pivot)))
        {
            (int Column, uint Weight)[] terms =
                [.. rows.Where(row => row.Row[free] != 0).Select(row => (row.Pivot, row.Row[free])), (free, 1)];
            var slope = new uint[powers.Length];
            foreach (var (column, weight) in terms.Where(term => term.Column >= known.Length))
            {
                int factor = Math.DivRem(column - known.Length, powers.Length, out int power);
                slope[power] = field.MultiplyAdd(weight, Value(factors[factor], 0), slope[power]);
            }

            if (slopes.Add(slope))
                relations.Add(Array.ConvertAll(terms, term => columns[term.Column]));
            if (relations.Count == wanted)
                return [.. relations];
        }

        return null;
    }

    private uint Value(int[] monomial, int point)
    {
        while (_points.Count <= point)
            _points.Add(Draw());
        uint product = 1;
        foreach (int symbol in monomial)
            product = field.Multiply(product, _points[point][symbol]);
        return product;
    }

    /// <summary>The symbols at one point. A point of the circle is (1 - t², 2t) / (1 + t²).</summary>
    private uint[] Draw()
    {
        var point = new uint[problem.Unknowns.Length];
        foreach (int[] group in problem.Groups)
        {
            uint t, norm;
            do
            {
                t = _random.Below(field.Prime);
                norm = field.MultiplyAdd(t, t, 1);
            }
            while (norm == 0);

            uint twice = field.Multiply(2, field.Inverse(norm));
            point[group[0]] = field.Subtract(twice, 1);
            point[group[group.Length - 1]] = field.Multiply(twice, t);
        }

        meter.Charge(4L * point.Length * _images.Sum(image => image.Length));
        return Array.ConvertAll(_images, new Sample(field, point).Evaluate);
    }
}
