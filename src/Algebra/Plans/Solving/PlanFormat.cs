using Rootsmith.Language;

namespace Rootsmith.Plans;

/// <summary>A solving plan as the bytes that generated code holds.</summary>
internal static class PlanFormat
{
    /// <summary>
    /// Comes first. It covers the tables and the meaning of generated statements. A runtime reads earlier versions too, and plans again
    /// for a later one. Version 2 is version 1 followed by the digest of the text and by the equations to check with.
    /// </summary>
    public const int Version = 2;

    /// <summary>Stands in the place of the version in a plan that has sqrt(-1) as a parameter, and is otherwise of version 2.</summary>
    public const int UnitParameterVersion = 3;

    public static int VersionOf(SolvingPlan plan) => plan.HasUnitParameter ? UnitParameterVersion : Version;

    public static byte[] Write(SolvingPlan plan)
    {
        var writer = new PlanWriter();
        writer.Int(VersionOf(plan));
        SignatureFormat.Write(writer, plan.Signature);
        writer.Int(plan.Program.SlotCount);
        writer.Array(plan.Program.Constants, constant =>
        {
            writer.Int(constant.Slot);
            writer.Bytes(constant.Value.ToByteArray());
        });
        writer.Array(plan.Program.Steps, step => step.Write(writer));
        writer.Ints(plan.Program.Outputs);
        writer.Fields(plan.Dimension, plan.Count, plan.CountWithMultiplicity);
        writer.Ints(plan.SeparatingForm);
        writer.Bytes(BitConverter.GetBytes(plan.Seed));
        writer.Bytes(BitConverter.GetBytes(plan.TextDigest));
        writer.Int(plan.Check is null ? 0 : 1);
        plan.Check?.Write(writer);
        return writer.Finish();
    }

    /// <summary>The plan, or null when the bytes are missing, damaged or of an unknown version.</summary>
    public static SolvingPlan? Read(byte[] bytes)
    {
        var reader = new PlanReader(bytes);
        if (!reader.IsIntact || reader.Int() is not ((1 or Version or UnitParameterVersion) and var version))
            return null;

        Signature signature = SignatureFormat.Read(reader);
        var program = new Plan(
            signature.Parameters.Length + (version == UnitParameterVersion ? 1 : 0),
            reader.Int(),
            reader.Array(() => new PlanConstant(reader.Int(), new BigInteger(reader.Bytes()))),
            reader.Array(() => ReadStep(reader)),
            reader.Ints());
        var plan = new SolvingPlan(
            signature, program, reader.Int(), reader.Int(), reader.Int(), reader.Ints(), BitConverter.ToUInt64(reader.Bytes(), 0));
        return version == 1 ? plan with { IsFirstFormat = true } : plan with
        {
            TextDigest = BitConverter.ToUInt64(reader.Bytes(), 0),
            Check = reader.Int() == 0 ? null : SolutionCheck.Read(reader),
        };
    }

    private static PlanStep ReadStep(PlanReader reader) => (StepTag)reader.Int() switch
    {
        StepTag.Statements => StatementsStep.Read(reader),
        StepTag.Compiled => new CompiledStep(reader.Int()),
        StepTag.Elimination => EliminationStep.Read(reader),
        StepTag.Inversion => InversionStep.Read(reader),
        StepTag.Trace => TraceStep.Read(reader),
        StepTag.Krylov => KrylovStep.Read(reader),
        StepTag.Parametrisation => ParametrisationStep.Read(reader, isShort: false),
        StepTag.ShortParametrisation => ParametrisationStep.Read(reader, isShort: true),
        StepTag.Shape => ShapeStep.Read(reader),
        StepTag.Random => new RandomStep(reader.Int(), reader.Int()),
        StepTag.Extension => ExtensionStep.Read(reader),
        var tag => throw new InvalidDataException($"A plan of version {Version} has no step {tag}."),
    };
}
