using Rootsmith.Critical;
using Rootsmith.Families;
using Rootsmith.Plans;

namespace Rootsmith.CompilerServices;

public sealed partial class GeneratedSystem<TReal, TComplex>
{
    private readonly Dictionary<ulong, (RunnablePlan, Func<DoubleMethod?>?)> _parts = [];

    /// <summary>
    /// Takes the plans of one critical system of an objective, before the first use. They carry a hash of that system, so a runtime that
    /// derives other systems plans again.
    /// </summary>
    /// <param name="tables">The exact plan, in Base64.</param>
    /// <param name="formulas">What the build planned for doubles, if anything.</param>
    public void AddPart(ReadOnlySpan<byte> tables, RealFormulas? formulas)
    {
        if (PlanFormat.Read(StoredBytes.Decode(tables)) is not { } plan)
            return;
        _parts[plan.TextDigest] = (new(plan, null, SolveRoute.Generated), formulas is null ? null : formulas.Read);
        System.Family.GeneratedParts ??= system => _parts.TryGetValue(FaceSystems.DigestOf(system), out var part) ? part : null;
    }
}
