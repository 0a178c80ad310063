using System.Globalization;

namespace Rootsmith.Language;

/// <summary>The indices 1..3, both ends included. A single index is a range of one.</summary>
internal readonly record struct IndexRange(int First, int Last)
{
    // Keeps the count of a range, and the product of two counts in 64 bits, far from overflow.
    private const int MaxDigits = 9;

    public int Count => Last - First + 1;

    /// <summary>Reads [1..2, 3], from its opening bracket.</summary>
    public static IndexRange[] ReadAll(Source source, int open)
    {
        var (ranges, at) = (new List<IndexRange>(), open);
        do
        {
            var first = ReadIndex();
            var last = source[at].Kind == TokenKind.Range ? ReadIndex() : first;
            if (last < first)
                throw source.Error(ErrorIds.InvalidIndex, "This range is empty. Write the smaller index first.", at - 1);
            ranges.Add(new(first, last));
        }
        while (source[at].Kind == TokenKind.Comma && ranges.Count < 2);

        return source[at].Kind == TokenKind.Close ? [.. ranges] : throw Malformed();

        // Starts on the token before the index, and ends on the one after it.
        int ReadIndex()
        {
            var isNegative = source[++at].Kind == TokenKind.Minus;
            at += isNegative ? 1 : 0;
            if (!source[at].IsInteger || source[at].Text.Length > MaxDigits)
                throw Malformed();
            return (isNegative ? -1 : 1) * int.Parse(source[at++].Text, CultureInfo.InvariantCulture);
        }

        InvalidInputException Malformed() => source.Error(
            ErrorIds.InvalidIndex, "A matrix has one or two ranges of whole numbers, as in v[1..3] or K[1..2, 1..4].", at);
    }

    /// <summary>The indices of a name such as T[1,4] or T[1][4]. Null when there are more than two, or one is too long.</summary>
    public static IndexRange[]? OfName(string name)
    {
        var parts = name.Substring(name.IndexOf('[')).Split(['[', ']', ','], StringSplitOptions.RemoveEmptyEntries);
        return parts.Length > 2 || Array.Exists(parts, part => part.Length > MaxDigits)
            ? null
            : [.. parts.Select(part => int.Parse(part, CultureInfo.InvariantCulture)).Select(index => new IndexRange(index, index))];
    }

    public override string ToString() => FormattableString.Invariant($"{First}..{Last}");
}
