using System.Text;

namespace Rootsmith.Plans;

/// <summary>Reads what <see cref="PlanWriter"/> wrote.</summary>
internal sealed class PlanReader(byte[] bytes)
{
    private int _position;

    public bool IsIntact =>
        bytes.Length > sizeof(ulong)
        && bytes.AsSpan(bytes.Length - sizeof(ulong)).SequenceEqual(PlanWriter.Checksum(bytes.AsSpan()[..^sizeof(ulong)]));

    public int Int() => Signed(Natural());

    public int[] Ints()
    {
        var values = new int[Int()];
        for (int i = 0, next = 0; i < values.Length;)
        {
            ulong code = Natural();
            next += Signed(code >> 2);
            for (int end = i + ((code & 3) == 3 ? 4 + (int)Natural() : 1 + (int)(code & 3)); i < end; i++)
                values[i] = next++;
        }

        return values;
    }

    public T[] Array<T>(Func<T> read)
    {
        var items = new T[Int()];
        for (int i = 0; i < items.Length; i++)
            items[i] = read();
        return items;
    }

    public string[] Names() => Array(() => Encoding.UTF8.GetString(Bytes()));

    public byte[] Bytes()
    {
        int length = Int();
        _position += length;
        return bytes.AsSpan(_position - length, length).ToArray();
    }

    private static int Signed(ulong code) => (int)(code >> 1) ^ -(int)(code & 1);

    private ulong Natural()
    {
        ulong value = 0;
        for (int shift = 0; ; shift += 7)
        {
            byte next = bytes[_position++];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
    }
}
