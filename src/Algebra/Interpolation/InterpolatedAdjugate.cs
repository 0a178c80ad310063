using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Interpolation;

/// <summary>
/// The determinant and the adjugate of a matrix of polynomials, from their values at points modulo primes. With few variables that is
/// far cheaper than elimination on the polynomials, whose long coefficients it never multiplies.
/// </summary>
internal static class InterpolatedAdjugate
{
    /// <summary>The modular products that <see cref="Of"/> takes at most, roughly. It is infinite for a matrix of numbers.</summary>
    public static double Cost(Polynomial[][] rows)
    {
        Polynomial[] entries = [.. rows.SelectMany(row => row)];
        var variables = entries.SelectMany(entry => entry.Variables).Distinct().ToList();
        var points = variables.Aggregate(1.0, (count, name) => count * (1 + rows.Sum(row => row.Max(p => Math.Max(p.Degree(name), 0)))));
        double bits = rows.Sum(row => row.SelectMany(entry => entry.Terms).Select(term => term.Coefficient.BitLength).Append(1).Max());
        var batches = 2 + (bits / (Lanes.Count * Primes.BitsEach));
        var monomials = entries.SelectMany(p => p.TermsIn(variables), (_, term) => term.Exponents).Distinct(ExponentComparer.Instance);
        return variables.Count == 0 ? double.PositiveInfinity : batches * points * entries.Length * (rows.Length + monomials.Count());
    }

    /// <summary>The determinant; then, on request, the entries of the adjugate, row by row. The determinant must then not be 0.</summary>
    public static Polynomial[] Of(Polynomial[][] rows, bool withAdjugate, WorkContext work)
    {
        Polynomial[] entries = [.. rows.SelectMany(row => row)];
        string[] variables = [.. entries.SelectMany(entry => entry.Variables).Distinct()];
        var terms = entries.SelectMany((entry, index) => entry.TermsIn(variables).Select(term => (Index: index, Term: term)))
            .GroupBy(pair => pair.Term.Exponents, ExponentComparer.Instance).ToList();
        var monomials = new Support(variables.Length, terms.Count, [.. terms.SelectMany(alike => alike.Key)]);

        // The results come over a common denominator, which a last output of 1 reveals.
        var outputs = 2 + (withAdjugate ? entries.Length : 0);

        // In I*w*eye(n) - A, the variables stand only in their product, and so count as one.
        List<Grading> gradings = [.. variables.Select(name =>
            new Grading(Array.ConvertAll(variables, other => other == name ? 1L : 0), new long[outputs], IsParity: false))];
        terms.ForEach(alike => Grading.Eliminate(gradings, grading => grading.Weights.Zip(alike.Key, (weight, e) => weight * e).Sum()));
        var functions = new RationalFunctions([outputs], [.. gradings], Open);
        Polynomial[] results = [.. RationalInterpolation.Numerators(functions, new SizeLimit(int.MaxValue), Polynomial.Hash(entries), work)
            .Select(result => Polynomial.FromTerms(variables, result.Terms()))];
        return [.. results.Take(outputs - 1).Select(result => result / results[outputs - 1].ConstantTerm)];

        BlackBox Open(PrimeBatch batch)
        {
            var field = batch.Field;
            var coefficients = terms.ConvertAll(alike =>
            {
                var matrix = new Lanes[entries.Length];
                foreach (var (index, (_, c)) in alike)
                    matrix[index] = field.Multiply(field.FromInteger(c.Numerator), batch.Invert(field.FromInteger(c.Denominator)));
                return matrix;
            });
            return new(batch, variables.Length, outputs, (double)entries.Length * (rows.Length + terms.Count), (point, values) =>
            {
                Lanes[] matrix = new Lanes[entries.Length], powers = monomials.At(point, batch);
                for (var i = 0; i < powers.Length; i++)
                    LaneProducts.AddMultiple(field, matrix, coefficients[i], powers[i]);
                Eliminate(batch, matrix, rows.Length, withAdjugate, values);
                values[outputs - 1] = batch.Field.One;
            });
        }
    }

    /// <summary>Gauss and Jordan's elimination on [A | 1], or Gauss's on A alone.</summary>
    private static void Eliminate(PrimeBatch batch, Lanes[] entries, int order, bool withAdjugate, Lanes[] results)
    {
        var (field, determinant) = (batch.Field, batch.Field.One);
        var rows = new Lanes[order][];
        for (var i = 0; i < order; i++)
        {
            entries.AsSpan(i * order, order).CopyTo(rows[i] = new Lanes[withAdjugate ? 2 * order : order]);
            if (withAdjugate)
                rows[i][order + i] = field.One;
        }

        for (var k = 0; k < order; k++)
        {
            if (Array.FindIndex(rows, k, row => !batch.IsZero(row[k])) is not (>= 0 and var best))
            {
                results[0] = default;
                return;
            }

            (rows[k], rows[best]) = (rows[best], rows[k]);
            determinant = field.Multiply(best == k ? determinant : field.Negate(determinant), rows[k][k]);
            var inverse = batch.Invert(rows[k][k]);
            rows[k] = Array.ConvertAll(rows[k], entry => field.Multiply(entry, inverse));
            foreach (var row in rows.Skip(withAdjugate ? 0 : k).Where(row => row != rows[k]))
                LaneProducts.AddMultiple(field, row.AsSpan(k), rows[k].AsSpan(k), field.Negate(row[k]));
        }

        results[0] = determinant;
        for (var i = 0; i < (withAdjugate ? entries.Length : 0); i++)
            results[1 + i] = field.Multiply(determinant, rows[i / order][order + (i % order)]);
    }
}
