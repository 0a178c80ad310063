using System.Collections;
using System.ComponentModel;
using Rootsmith.Solutions;

namespace Rootsmith;

/// <summary>One solution over the complex numbers. Generated solvers derive from it and add a property for each unknown.</summary>
/// <remarks>Enumerating it gives the values in the order of <see cref="Unknowns"/>. An angle gives its cosine, then its sine.</remarks>
public partial class ComplexSolution : IFormattable, IEnumerable<ComplexAlgebraicNumber>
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

    internal UnknownNames Names => _names;

    /// <summary>One for each of the signature's unknowns, hidden ones included.</summary>
    internal IReadOnlyList<ComplexAlgebraicNumber> Values => _values;

    /// <summary>The value of the unknown with this name. For an angle a, the names are <c>cos(a)</c> and <c>sin(a)</c>.</summary>
    /// <exception cref="KeyNotFoundException">No unknown has the name.</exception>
    /// <exception cref="InvalidOperationException">The unknown is an angle.</exception>
    public ComplexAlgebraicNumber this[string name] => _values[_names.PositionOf(name)];

    /// <summary>The value of the unknown at this position in <see cref="Unknowns"/>.</summary>
    /// <exception cref="InvalidOperationException">The unknown is an angle.</exception>
    public ComplexAlgebraicNumber this[int index] => _values[_names.PositionOf(index)];

    /// <summary>The unknowns with their values, such as <c>x = 1, y = -0.5 + 2i</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>
    /// The unknowns with their values, each in a format of <see cref="ComplexAlgebraicNumber"/>, in the invariant culture.
    /// </summary>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>The unknowns with their values, each in a format of <see cref="ComplexAlgebraicNumber"/>.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) => UnknownNames.Describe(
        _names.Signature.Unknowns.Zip(this, (name, value) => (name, (IFormattable)value)), Multiplicity, format, formatProvider);

    IEnumerator<ComplexAlgebraicNumber> IEnumerable<ComplexAlgebraicNumber>.GetEnumerator() =>
        _values.Take(_names.CoordinateCount).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<ComplexAlgebraicNumber>)this).GetEnumerator();
}
