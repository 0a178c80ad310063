namespace Rootsmith.Polynomials;

/// <summary>Orders names by code point, but runs of digits by length first: x2 comes before x10.</summary>
internal sealed class NameComparer : IComparer<string>
{
    public static NameComparer Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> left = x.AsSpan(), right = y.AsSpan();
        while (!left.IsEmpty && !right.IsEmpty)
        {
            int leftDigits = CountDigits(left), rightDigits = CountDigits(right);
            if (leftDigits > 0 && rightDigits > 0 && leftDigits != rightDigits)
                return leftDigits - rightDigits;
            var length = Math.Max(1, Math.Min(leftDigits, rightDigits));
            var order = left.Slice(0, length).SequenceCompareTo(right.Slice(0, length));
            if (order != 0)
                return order;
            left = left.Slice(length);
            right = right.Slice(length);
        }

        return left.Length - right.Length;
    }

    private static int CountDigits(ReadOnlySpan<char> text)
    {
        var count = 0;
        while (count < text.Length && text[count] is >= '0' and <= '9')
            count++;
        return count;
    }
}
