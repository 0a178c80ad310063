using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Modular;

namespace Rootsmith.Planning;

/// <summary>
/// Counts the values that a linear form takes on the solutions. They are the roots of the minimal polynomial of its multiplication
/// matrix, which Wiedemann's method finds from a random vector. An unlucky vector can only make the count too low.
/// </summary>
internal static class DistinctValues
{
    public static int Count(Quotient quotient, int[] form, WorkMeter meter)
    {
        if (ShapePosition.TryCountValues(quotient, form, meter) is { } count)
            return count;

        PrimeField field = quotient.Recording.Field;
        Row[] rows = Matrix(quotient, form, meter);
        long cost = rows.Sum(row => row.Values.Length + 4L);

        var random = new SplitMix(field.Prime);
        uint[] vector = new uint[quotient.Size], next = new uint[quotient.Size];
        for (int i = 0; i < vector.Length; i++)
            vector[i] = random.Below(field.Prime);

        var recurrence = new BerlekampMassey(field, quotient.Size);
        while (!recurrence.IsConfirmed && recurrence.Count < 2 * quotient.Size)
        {
            meter.Charge(cost);
            recurrence.Add(vector[0]);
            Apply(field, rows, vector, next);
            (vector, next) = (next, vector);
        }

        return new ResiduePolynomial(field, recurrence.Polynomial).CountDistinctRoots(meter.Context.Cancellation);
    }

    private static Row[] Matrix(Quotient quotient, int[] form, WorkMeter meter)
    {
        PrimeField field = quotient.Recording.Field;
        var terms = Enumerable.Range(0, form.Length).Where(variable => form[variable] != 0)
            .Select(variable => (Weight: field.Residue(form[variable]), Products: quotient.Products(variable, meter))).ToList();
        var rows = new Row[quotient.Size];
        var dense = new uint[quotient.Size];
        List<int> columns = [];
        for (int i = 0; i < rows.Length; i++)
        {
            foreach (var (weight, products) in terms)
            {
                meter.Charge(16L * products[i].Monomials.Length);
                for (int j = 0; j < products[i].Monomials.Length; j++)
                {
                    int column = quotient.IndexOf(products[i].Monomials[j]);
                    if (dense[column] == 0)
                        columns.Add(column);
                    dense[column] = field.MultiplyAdd(weight, products[i].Coefficients[j], dense[column]);
                }
            }

            // The dense kernel is about four times as fast for each entry.
            bool isDense = columns.Count * 4 > dense.Length;
            rows[i] = isDense ? new Row(null, [.. dense]) : new Row([.. columns], new uint[columns.Count]);
            for (int j = 0; j < columns.Count; j++)
            {
                if (!isDense)
                    rows[i].Values[j] = dense[columns[j]];
                dense[columns[j]] = 0;
            }

            columns.Clear();
        }

        return rows;
    }

    [MethodImpl(Kernel.Hot)]
    private static void Apply(PrimeField field, Row[] rows, uint[] vector, uint[] result)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            var (columns, values) = rows[i];
            uint sum = columns is null ? ResidueVectors.Dot(field, values, vector) : 0;
            for (int j = 0; j < columns?.Length; j++)
                sum = field.Add(sum, field.Multiply(values[j], vector[columns[j]]));
            result[i] = sum;
        }
    }

    /// <summary>A dense row has no columns.</summary>
    private readonly record struct Row(int[]? Columns, uint[] Values);
}
