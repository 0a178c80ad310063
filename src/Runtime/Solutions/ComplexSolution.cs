using System.ComponentModel;
using Rootsmith.Solutions;

namespace Rootsmith;

/// <summary>One solution over the complex numbers. Generated solvers derive from it and add a property for each unknown.</summary>
public class ComplexSolution : IFormattable
{
    private readonly UnknownNames _names;
    private readonly ComplexAlgebraicNumber[] _values;

    /// <summary>A view of the same solution, for generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected ComplexSolution(ComplexSolution original)
    {
        ArgumentNullException.ThrowIfNull(original);
        (_names, _values, Multiplicity) = (original._names, original._values, original.Multiplicity);
    }

    internal ComplexSolution(UnknownNames names, ComplexAlgebraicNumber[] values, int multiplicity) =>
        (_names, _values, Multiplicity) = (names, values, multiplicity);

    /// <summary>The names of the unknowns, as declared.</summary>
    public IReadOnlyList<string> Unknowns => _names.List;

    /// <summary>How many times the solution counts: 1 for a simple one.</summary>
    public int Multiplicity { get; }

    /// <summary>The value of the unknown with this name.</summary>
    /// <exception cref="KeyNotFoundException">No unknown has the name.</exception>
    public ComplexAlgebraicNumber this[string name] => _values[_names.IndexOf(name)];

    /// <summary>The value of the unknown at this position in <see cref="Unknowns"/>.</summary>
    public ComplexAlgebraicNumber this[int index] => _values[_names.Checked(index)];

    /// <summary>The unknowns with their values, such as <c>x = 1, y = -0.5 + 2i</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>
    /// The unknowns with their values, each in a format of <see cref="ComplexAlgebraicNumber"/>, in the invariant culture.
    /// </summary>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>The unknowns with their values, each in a format of <see cref="ComplexAlgebraicNumber"/>.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        _names.Describe(_values, Multiplicity, format, formatProvider);
}
