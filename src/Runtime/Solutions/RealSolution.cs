using System.ComponentModel;
using Rootsmith.Solutions;

namespace Rootsmith;

/// <summary>One real solution of a system. Generated solvers derive from it and add a property for each unknown.</summary>
public class RealSolution : IFormattable
{
    private readonly UnknownNames _names;
    private readonly AlgebraicNumber[] _values;

    /// <summary>A view of the same solution, for generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected RealSolution(RealSolution original)
    {
        ArgumentNullException.ThrowIfNull(original);
        (_names, _values, Multiplicity) = (original._names, original._values, original.Multiplicity);
    }

    internal RealSolution(UnknownNames names, AlgebraicNumber[] values, int multiplicity) =>
        (_names, _values, Multiplicity) = (names, values, multiplicity);

    /// <summary>The names of the unknowns, as declared.</summary>
    public IReadOnlyList<string> Unknowns => _names.List;

    /// <summary>How many times the solution counts: 1 for a simple one.</summary>
    public int Multiplicity { get; }

    /// <summary>The value of the unknown with this name.</summary>
    /// <exception cref="KeyNotFoundException">No unknown has the name.</exception>
    public AlgebraicNumber this[string name] => _values[_names.IndexOf(name)];

    /// <summary>The value of the unknown at this position in <see cref="Unknowns"/>.</summary>
    public AlgebraicNumber this[int index] => _values[_names.Checked(index)];

    /// <summary>The unknowns with their values, such as <c>x = 1, y = -0.5</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The unknowns with their values, each in a format of <see cref="AlgebraicNumber"/>, in the invariant culture.</summary>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>The unknowns with their values, each in a format of <see cref="AlgebraicNumber"/>.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        _names.Describe(_values, Multiplicity, format, formatProvider);
}
