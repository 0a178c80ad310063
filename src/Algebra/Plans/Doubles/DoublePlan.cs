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
    private const int FirstVersion = 1, SecondVersion = 2;

    /// <summary>
    /// Comes first in the stored form, and covers the meaning of the generated formulas. A runtime plans again for any other.
    /// The second version adds the stages and <see cref="Spare"/>, and is written only for a plan that has either.
    /// </summary>
    public int Version => Equations.Stages.Length > 0 || Spare is not null ? SecondVersion : FirstVersion;

    /// <summary>Another square system with the same solutions, for those at which <see cref="Equations"/> is singular.</summary>
    public EquationFormulas? Spare { get; init; }

    /// <summary>The first elimination as statements, if it is short enough for the build to write as C#. This is not stored.</summary>
    public Formulas? ShortElimination { get; init; }

    /// <summary>
    /// By Bézout's theorem, a square system with as many simple solutions as the product of its degrees has no others, and no curves.
    /// In a triangular system that holds stage by stage.
    /// </summary>
    public bool CountIsBezout => Count == Equations.BezoutNumber || Equations.Stages.Length > 0;

    /// <summary>The plan, or null when the bytes are missing, damaged or of another version.</summary>
    public static DoublePlan? Read(byte[] bytes)
    {
        var reader = new PlanReader(bytes);
        if (!reader.IsIntact || reader.Int() is not ((FirstVersion or SecondVersion) and var version))
            return null;

        var plan = new DoublePlan(EquationFormulas.Read(reader), reader.Int(), reader.Array(() => EliminationTables.Read(reader)), null);
        if (version == SecondVersion)
        {
            plan = plan with
            {
                Equations = plan.Equations.WithStages(reader.Array(() => new TriangleStage(reader.Ints(), reader.Int()))),
                Spare = reader.Array(() => EquationFormulas.Read(reader)).FirstOrDefault(),
            };
        }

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
        if (Version == SecondVersion)
        {
            writer.Array(Equations.Stages, stage =>
            {
                writer.Ints(stage.Variables);
                writer.Int(stage.Count);
            });
            writer.Array<EquationFormulas>(Spare is null ? [] : [Spare], spare => spare.Write(writer));
        }

        writer.Bytes(Square is null ? [] : PlanFormat.Write(Square));
        return writer.Finish();
    }
}
