namespace Rootsmith.Plans;

/// <summary>A sparse row whose entries live in slots.</summary>
internal readonly record struct SlotRow(int[] Columns, int[] Slots)
{
    /// <summary>Whether its product with a vector is just one entry of that vector.</summary>
    public bool IsCopy => Slots is [Plan.One];

    public static SlotRow Read(PlanReader reader) => new(reader.Ints(), reader.Ints());

    public void Write(PlanWriter writer)
    {
        writer.Ints(Columns);
        writer.Ints(Slots);
    }
}
