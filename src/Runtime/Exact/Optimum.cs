namespace Rootsmith;

/// <summary>What a system with <c>minimize:</c> or <c>maximize:</c> can reach. It is immutable.</summary>
public sealed partial class Optimum
{
    internal Optimum(OptimumKind kind, AlgebraicNumber? value, bool hasAllPoints, bool isMaximum) =>
        (Kind, Value, HasAllPoints, IsMaximum) = (kind, value, hasAllPoints, isMaximum);

    /// <summary>Whether there is a best point, and if not, why.</summary>
    public OptimumKind Kind { get; }

    /// <summary>The exact infimum or supremum; null if the kind is unbounded or infeasible.</summary>
    public AlgebraicNumber? Value { get; }

    /// <summary>False if there are infinitely many optimal points, of which <see cref="SolveResult.Real"/> then lists one.</summary>
    public bool HasAllPoints { get; }

    internal bool IsMaximum { get; }

    /// <summary>The kind and the value, in words.</summary>
    public override string ToString() => Kind switch
    {
        OptimumKind.Attained => $"the {(IsMaximum ? "maximum" : "minimum")} is {Value}",
        OptimumKind.NotAttained => $"the {(IsMaximum ? "supremum" : "infimum")} is {Value}, and no point attains it",
        OptimumKind.Unbounded => $"the objective has no {(IsMaximum ? "upper" : "lower")} bound",
        _ => "no real point meets the conditions",
    };
}
