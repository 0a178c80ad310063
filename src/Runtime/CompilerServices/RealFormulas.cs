using System.ComponentModel;
using Rootsmith.Families;
using Rootsmith.Plans;

namespace Rootsmith.CompilerServices;

/// <summary>What the build planned for <c>SolveReal</c>. Generated code derives from it. It is not for direct use.</summary>
/// <param name="hasEquations">Whether <see cref="Evaluate"/> is overridden.</param>
/// <param name="hasElimination">Whether <see cref="Eliminate"/> is overridden.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class RealFormulas(bool hasEquations, bool hasElimination)
{
    /// <summary>The plan, in Base64. If it is damaged or in an unknown format, the first use plans again without this class.</summary>
    protected abstract ReadOnlySpan<byte> Stored { get; }

    /// <summary>Computes the equations and their Jacobian, at one real point in each lane.</summary>
    protected virtual void Evaluate(ReadOnlySpan<Vector<double>> slots, Span<Vector<double>> values, Span<Vector<double>> jacobian) =>
        throw new NotSupportedException();

    /// <summary>Computes the matrix whose eigenvectors approximate the solutions.</summary>
    protected virtual void Eliminate(ReadOnlySpan<double> values, Span<double> matrix) => throw new NotSupportedException();

    internal DoubleMethod? Read() => DoublePlan.Read(StoredBytes.Decode(Stored)) is { } plan
        ? new DoubleMethod(plan, hasEquations ? Evaluate : null, hasElimination ? Eliminate : null)
        : null;
}
