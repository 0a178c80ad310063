#if !NET
namespace System;

internal static class SpanExtensions
{
    public static int CommonPrefixLength(this ReadOnlySpan<ushort> span, ReadOnlySpan<ushort> other)
    {
        int length = 0;
        while (length < span.Length && length < other.Length && span[length] == other[length])
            length++;
        return length;
    }
}
#endif
