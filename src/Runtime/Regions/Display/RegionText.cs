using System.Globalization;
using Rootsmith.AlgebraicNumbers;

namespace Rootsmith.Regions;

/// <summary>Says what the regions are, as a person would: <c>Holds for 0 &lt; k &lt; 6</c>.</summary>
/// <param name="partition">The regions.</param>
/// <param name="hasUnknowns">False for a system of conditions alone, which holds or fails.</param>
internal sealed class RegionText(Partition partition, bool hasUnknowns)
{
    // Ends get this many digits, and more if two of them would look alike.
    private const int LeastDigits = 6;

    // A count that takes more pieces than this to describe is only summed up.
    private const int MostPieces = 4;

    private readonly string[] _names = partition.Parameters;
    private readonly Dictionary<AlgebraicNumber, string> _ends = new(ReferenceEqualityComparer.Instance);

    private string[] Caveat => Array.Exists(partition.Cells, cell => cell.Count is null)
        ? ["Where there are infinitely many, complex ones count too, and no inequality was applied."]
        : [];

    /// <summary>What a count means, as the start of a sentence.</summary>
    public static string Meaning(int? count, bool hasUnknowns) => count switch
    {
        null => "Infinitely many solutions",
        0 => hasUnknowns ? "No real solution" : "Fails",
        1 => hasUnknowns ? "1 real solution" : "Holds",
        _ => $"{count} real solutions",
    };

    /// <summary>The counts that occur, from infinitely many down to none.</summary>
    public static int?[] Counts(IEnumerable<RegionCell> cells) =>
        [.. cells.Select(cell => cell.Count).Distinct().OrderByDescending(count => count ?? int.MaxValue)];

    /// <summary>Texts for ascending distinct numbers, with the digits that tell neighbours apart. Short fractions are exact.</summary>
    public static string[] Numbers(AlgebraicNumber[] values)
    {
        for (int digits = LeastDigits; ; digits += 1 + (digits / 8))
        {
            string[] texts = Array.ConvertAll(values, value => value.ToString($"G{digits}", CultureInfo.InvariantCulture));
            if (texts.Distinct().Count() < texts.Length)
                continue;
            return [.. values.Zip(texts, (value, text) => value.Exact is RationalReal { Value: var exact }
                && exact.ToString() is var fraction && fraction.Length <= digits + 1
                && Rational.Parse(text, CultureInfo.InvariantCulture) != exact ? fraction : text)];
        }
    }

    public IEnumerable<string> Lines(IReadOnlyDictionary<string, IReadOnlyList<(AlgebraicNumber? From, AlgebraicNumber? To)>> ranges) =>
        _names.Length switch
        {
            1 => OnLine().Concat(Caveat),
            2 => InPlane().Concat(Caveat),
            _ =>
            [
                partition.Boundary.Length == 0
                    ? "The count is the same for almost all values."
                    : "The count can change only across these surfaces:",
                .. partition.Boundary.Select(factor => $"  {factor} = 0"),
                .. ranges.Select(pair => Range(pair.Key, pair.Value)),
                $"For the regions between them, give values to all but two of {string.Join(", ", _names)}.",
            ],
        };

    private static string List(IEnumerable<string> items) =>
        items.ToArray() is { Length: > 1 } all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : string.Concat(items);

    private static string Inequality(string? from, bool includesFrom, string name, string? to, bool includesTo) => (from, to) switch
    {
        (null, null) => $"all {name}",
        (null, _) => $"{name} {(includesTo ? "<=" : "<")} {to}",
        (_, null) => $"{name} {(includesFrom ? ">=" : ">")} {from}",
        _ when from == to => $"{name} = {from}",
        _ => $"{from} {(includesFrom ? "<=" : "<")} {name} {(includesTo ? "<=" : "<")} {to}",
    };

    private IEnumerable<string> OnLine()
    {
        Learn(partition.Cells.Select(cell => cell.To));
        if (!hasUnknowns && partition.Cells is [{ Count: 0 }])
            yield return $"Holds for no {_names[0]}";
        foreach (int? count in Counts(partition.Cells).Where(count => hasUnknowns || count != 0))
        {
            ILookup<bool, RegionCell> cells = partition.Cells.ToLookup(cell => cell.Count == count);
            bool missesOnlyPoints = cells[false].Any() && cells[false].All(cell => cell.IsPoint);
            yield return $"{Meaning(count, hasUnknowns)} for " + (missesOnlyPoints
                ? $"all {_names[0]} but {List(cells[false].Select(cell => End(cell.From)!))}"
                : List(cells[true].Select(cell =>
                    Inequality(End(cell.From), cell.IncludesFrom, _names[0], End(cell.To), cell.IncludesTo))));
        }
    }

    private IEnumerable<string> InPlane()
    {
        if (partition.Boundary.Length == 0)
        {
            yield return $"{Meaning(partition.Cells[0].Count, hasUnknowns)} for almost all {_names[0]} and {_names[1]}";
        }
        else
        {
            Learn(partition.Strips.Select(strip => strip[0].To));
            Learn(partition.Ranges[1].SelectMany(range => new[] { range.From, range.To }));
            Learn(partition.Ranges[0].SelectMany(range => new[] { range.From, range.To }));
            foreach (string line in Counts(partition.Cells).Where(count => count != 0).SelectMany(Describe).Concat(Summary()))
                yield return line;
        }

        yield return "On single curves and points the count may differ; solve there to know.";
    }

    private IEnumerable<string> Summary()
    {
        if (Array.Exists(partition.Cells, cell => cell.Count == 0))
            yield return $"{Meaning(0, hasUnknowns)} elsewhere";
        yield return "";
        foreach (var (name, ranges) in _names.Zip(partition.Ranges))
            yield return Range(name, ranges);
        yield return "Boundary:";
        foreach (var (index, factor) in partition.Boundary.Index())
            yield return $"  B{index + 1} = {factor}";
    }

    private string Range(string name, IReadOnlyList<(AlgebraicNumber? From, AlgebraicNumber? To)> ranges)
    {
        Learn(ranges.SelectMany(range => new[] { range.From, range.To }));
        IEnumerable<string> parts = ranges.Select(range => Inequality(End(range.From), true, name, End(range.To), true));
        return $"Range of {name}: {List(parts.DefaultIfEmpty("none"))}";
    }

    /// <summary>Where a count occurs: cells that lie one above the other are joined, and so are strips with the same description.</summary>
    private IEnumerable<string> Describe(int? count)
    {
        List<(AlgebraicNumber? From, AlgebraicNumber? To, string Bounds)> pieces = [];
        foreach (RegionCell[] strip in partition.Strips.TakeWhile(_ => pieces.Count <= MostPieces))
        {
            RealLine? crossings = null;
            for (int first = 0, last = 0; first < strip.Length; first = ++last)
            {
                if (strip[first].Count != count)
                    continue;
                while (last + 1 < strip.Length && strip[last + 1].Count == count)
                    last++;
                crossings ??= PlaneCurve.Crossings(partition.Curves, strip[0].Sample[0], default);
                string bounds = Inequality(Branch(crossings, first - 1), false, _names[1], Branch(crossings, last), false);
                int earlier = pieces.FindIndex(piece => piece.Bounds == bounds && piece.To is not null && piece.To == strip[0].From);
                if (earlier < 0)
                    pieces.Add((strip[0].From, strip[0].To, bounds));
                else
                    pieces[earlier] = pieces[earlier] with { To = strip[0].To };
            }
        }

        RegionCell[] cells = Array.FindAll(partition.Cells, cell => cell.Count == count);
        IReadOnlyList<Rational> sample = cells.MinBy(cell => RealLine.Height(cell.Sample[0]) + RealLine.Height(cell.Sample[1]))!.Sample;
        string meaning = Meaning(count, hasUnknowns), example = $"{_names[0]} = {sample[0]}, {_names[1]} = {sample[1]}";
        return pieces.Count > MostPieces ? [$"{meaning} in {cells.Length} cells, for example at {example}"] :
        [
            .. pieces.Select((piece, i) => $"{(i == 0 ? meaning : "  and")} for "
                + $"{Inequality(End(piece.From), false, _names[0], End(piece.To), false)} with {piece.Bounds}"),
            $"  for example at {example}",
        ];
    }

    /// <summary>A branch of the boundary, as a formula if its curve is linear in the second parameter, and otherwise by number.</summary>
    private string? Branch(RealLine crossings, int index)
    {
        if (index < 0 || index == crossings.Roots.Length)
            return null;
        int source = crossings.Sources[index];
        if (partition.Boundary[source].Coefficients(_names[1]) is not [var constant, var slope])
            return $"root {crossings.Sources.Take(index + 1).Count(other => other == source)} of B{source + 1}";
        int sign = slope.Terms[0].Coefficient.Sign;
        return slope.IsConstant ? $"{-constant / slope.ConstantTerm}" : $"{Bracket(-sign * constant)}/{Bracket(sign * slope)}";

        static string Bracket(Polynomial value) => value.ToString() is var text && text.AsSpan().ContainsAny(' ', '*') ? $"({text})" : text;
    }

    private void Learn(IEnumerable<AlgebraicNumber?> ascending)
    {
        AlgebraicNumber[] values = [.. ascending.OfType<AlgebraicNumber>().Distinct<AlgebraicNumber>(ReferenceEqualityComparer.Instance)];
        foreach (var (value, text) in values.Zip(Numbers(values)))
            _ends.TryAdd(value, text);
    }

    private string? End(AlgebraicNumber? value) => value is null ? null : _ends[value];
}
