namespace Rootsmith.Plans;

/// <summary>A sparse row whose entries live in slots.</summary>
internal readonly record struct SlotRow(int[] Columns, int[] Slots)
{
    public static SlotRow Read(PlanReader reader) => new(reader.Ints(), reader.Ints());

    public void Write(PlanWriter writer)
    {
        writer.Ints(Columns);
        writer.Ints(Slots);
    }
}
