namespace Rootsmith.Plans;

/// <summary>How a family is solved in floating point.</summary>
/// <param name="Equations">The square system whose solutions are enclosed.</param>
/// <param name="Count">
/// The solutions to enclose, complex ones included. They are the family's, or with <paramref name="Square"/> the square system's.
/// </param>
/// <param name="Eliminations">
/// Each approximates them, in another term order, and the pivots of the first prove their number. None if paths cost less.
/// </param>
/// <param name="Square">The plan that counts the square system's solutions, when some of them fail the other equations.</param>
internal sealed record DoublePlan(EquationFormulas Equations, int Count, EliminationTables[] Eliminations, SolvingPlan? Square)
{
    /// <summary>
    /// Comes first in the stored form, and covers the meaning of the generated formulas. A runtime plans again for any other.
    /// </summary>
    public const int Version = 1;

    /// <summary>The first elimination as statements, if it is short enough for the build to write as C#. This is not stored.</summary>
    public Formulas? ShortElimination { get; init; }

    /// <summary>
    /// By Bézout's theorem, a square system with as many simple solutions as the product of its degrees has no others, and no curves.
    /// </summary>
    public bool CountIsBezout => Count == Equations.BezoutNumber;

    /// <summary>The plan, or null when the bytes are missing, damaged or of another version.</summary>
    public static DoublePlan? Read(byte[] bytes)
    {
        var reader = new PlanReader(bytes);
        if (!reader.IsIntact || reader.Int() != Version)
            return null;

        var plan = new DoublePlan(EquationFormulas.Read(reader), reader.Int(), reader.Array(() => EliminationTables.Read(reader)), null);
        if (reader.Bytes() is not { Length: > 0 } stored)
            return plan;
        return PlanFormat.Read(stored) is { } square ? plan with { Square = square } : null;
    }

    public byte[] Write()
    {
        var writer = new PlanWriter();
        writer.Int(Version);
        Equations.Write(writer);
        writer.Int(Count);
        writer.Array(Eliminations, tables => tables.Write(writer));
        writer.Bytes(Square is null ? [] : PlanFormat.Write(Square));
        return writer.Finish();
    }
}
