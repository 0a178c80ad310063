using System.Text;
using Rootsmith.Basics;

namespace Rootsmith.Plans;

/// <summary>Writes a plan's tables compactly. Numbers take seven bits to a byte; lists are runs of consecutive numbers.</summary>
internal sealed class PlanWriter
{
    private readonly List<byte> _bytes = [];

    public void Int(int value) => Natural((uint)((value << 1) ^ (value >> 31)));

    public void Fields(params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
            Int(value);
    }

    public void Ints(ReadOnlySpan<int> values)
    {
        Int(values.Length);
        for (int start = 0, expected = 0; start < values.Length;)
        {
            int run = 1;
            while (start + run < values.Length && values[start + run] == values[start] + run)
                run++;

            // The low two bits hold the length of the run, up to 4. A small gap and a short run, the usual case, then share one byte.
            long gap = (long)values[start] - expected;
            Natural(((ulong)(gap >= 0 ? 2 * gap : -(2 * gap) - 1) << 2) | (uint)Math.Min(run - 1, 3));
            if (run > 3)
                Natural((uint)(run - 4));
            (expected, start) = (values[start] + run, start + run);
        }
    }

    public void Array<T>(IReadOnlyList<T> items, Action<T> write)
    {
        Int(items.Count);
        foreach (T item in items)
            write(item);
    }

    public void Names(string[] names) => Array(names, name => Bytes(Encoding.UTF8.GetBytes(name)));

    public void Bytes(byte[] value)
    {
        Int(value.Length);
        _bytes.AddRange(value);
    }

    /// <summary>The bytes, then a hash of them: the kernels trust the tables, so damage must be found when they are read.</summary>
    public byte[] Finish()
    {
        byte[] body = [.. _bytes];
        return [.. body, .. Checksum(body)];
    }

    public static byte[] Checksum(ReadOnlySpan<byte> body) => BitConverter.GetBytes(SplitMix.HashBytes(body));

    private void Natural(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
            _bytes.Add((byte)(value | 0x80));
        _bytes.Add((byte)value);
    }
}
