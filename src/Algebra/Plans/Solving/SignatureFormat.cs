using Rootsmith.Language;

namespace Rootsmith.Plans;

/// <summary>The part of a stored plan that names its values and its answer.</summary>
/// <remarks>
/// The plain form starts with the unknowns, of which there is at least one. An empty list in their place announces the long form,
/// which adds conditions, angles and hidden unknowns. So signatures from before these existed are still read.
/// </remarks>
internal static class SignatureFormat
{
    public static void Write(PlanWriter writer, Signature signature)
    {
        bool isLong = signature.Conditions.Length + signature.Angles.Length + signature.HiddenCount > 0;
        if (isLong)
            writer.Names([]);
        writer.Names(signature.Unknowns);
        writer.Names(signature.Parameters);
        writer.Names(signature.Radicals);
        writer.Array(signature.IsStrict, isStrict => writer.Int(isStrict ? 1 : 0));
        if (!isLong)
            return;
        writer.Array(signature.Conditions, condition => writer.Fields((int)condition.Kind, condition.CoefficientCount));
        writer.Names(signature.Angles);
        writer.Int(signature.HiddenCount);
    }

    public static Signature Read(PlanReader reader)
    {
        string[] first = reader.Names();
        bool isLong = first.Length == 0;
        var signature = new Signature(
            isLong ? reader.Names() : first, reader.Names(), reader.Names(), reader.Array(() => reader.Int() != 0));
        return !isLong ? signature : signature with
        {
            Conditions = reader.Array(() => new ConditionShape((ConditionKind)reader.Int(), reader.Int())),
            Angles = reader.Names(),
            HiddenCount = reader.Int(),
        };
    }
}
