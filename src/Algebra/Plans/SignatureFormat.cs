using Rootsmith.Language;

namespace Rootsmith.Plans;

/// <summary>The part of a stored plan that names its values and its answer.</summary>
internal static class SignatureFormat
{
    public static void Write(PlanWriter writer, Signature signature)
    {
        writer.Names(signature.Unknowns);
        writer.Names(signature.Parameters);
        writer.Names(signature.Radicals);
        writer.Array(signature.IsStrict, isStrict => writer.Int(isStrict ? 1 : 0));
    }

    public static Signature Read(PlanReader reader) =>
        new(reader.Names(), reader.Names(), reader.Names(), reader.Array(() => reader.Int() != 0));
}
