using System.Globalization;
using System.Text;
using Rootsmith.Control.Model;
using static System.FormattableString;

namespace Rootsmith.Control.Systems;

/// <summary>Prints models for a reader, to six digits and the same in every culture.</summary>
internal static class ModelText
{
    public static string Count(int count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Time(double? sampleTime) => sampleTime is { } time ? Invariant($"sampled every {time} s") : "continuous";

    public static string Of(Realization<Fraction> system, string size, double? sampleTime)
    {
        var text = new StringBuilder($"{Count(system.Order, "state")}, {size}, {Time(sampleTime)}");
        foreach (var (name, block) in "ABCD".Zip([system.A, system.B, system.C, system.D]).Where(pair => pair.Second.Entries.Length > 0))
        {
            string[][] rows = [.. block.Entries.Select(Number).Chunk(block.Columns)];
            int[] widths = [.. Enumerable.Range(0, block.Columns).Select(j => rows.Max(row => row[j].Length))];
            foreach (var (i, row) in rows.Index())
                text.Append('\n').Append(i == 0 ? $"{name} = " : "    ")
                    .AppendJoin("  ", row.Select((entry, j) => entry.PadLeft(widths[j])));
        }

        return text.ToString();
    }

    /// <summary>Such as (2 s + 1) / (s^2 + 0.5 s), from the highest power down.</summary>
    public static string Of(Fraction[] numerator, Fraction[] denominator, double? sampleTime)
    {
        return $"{Polynomial(numerator)} / {Polynomial(denominator)}{(sampleTime is null ? "" : ", " + Time(sampleTime))}";

        string Polynomial(Fraction[] f)
        {
            string[] terms = [.. f.Index().Reverse().Where(term => !term.Item.IsZero).Select(term => Term(term.Item, term.Index))];
            string sum = terms.Length == 0 ? "0" : string.Join(" + ", terms).Replace("+ -", "- ", StringComparison.Ordinal);
            return sum.Contains(' ', StringComparison.Ordinal) ? $"({sum})" : sum;
        }

        string Term(Fraction coefficient, int power) => power == 0 ? Number(coefficient)
            : (coefficient.Value == 1 ? "" : coefficient.Value == -1 ? "-" : Number(coefficient) + " ")
                + (sampleTime is null ? "s" : "z") + (power == 1 ? "" : Invariant($"^{power}"));
    }

    private static string Number(Fraction entry) => entry.Value.ToString("G6", CultureInfo.InvariantCulture);
}
