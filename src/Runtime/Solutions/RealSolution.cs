using System.Collections;
using System.ComponentModel;
using Rootsmith.Basics;
using Rootsmith.Solutions;

namespace Rootsmith;

/// <summary>One real solution of a system. Generated solvers derive from it and add a property for each unknown.</summary>
/// <remarks>Enumerating it gives the values in the order of <see cref="Unknowns"/>. An angle gives its cosine, then its sine.</remarks>
public partial class RealSolution : IFormattable, IEnumerable<AlgebraicNumber>
{
    private readonly UnknownNames _names;
    private readonly AlgebraicNumber[] _values;
    private ExactAngle?[]? _angles;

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

    /// <summary>The value of the quotient that an objective asks to be least; null without one.</summary>
    internal AlgebraicNumber? Cost { get; init; }

    internal UnknownNames Names => _names;

    /// <summary>One for each of the signature's unknowns, hidden ones included.</summary>
    internal IReadOnlyList<AlgebraicNumber> Values => _values;

    /// <summary>The value of the unknown with this name. For an angle a, the names are <c>cos(a)</c> and <c>sin(a)</c>.</summary>
    /// <exception cref="KeyNotFoundException">No unknown has the name.</exception>
    /// <exception cref="InvalidOperationException">The unknown is an angle.</exception>
    public AlgebraicNumber this[string name] => _values[_names.PositionOf(name)];

    /// <summary>The value of the unknown at this position in <see cref="Unknowns"/>.</summary>
    /// <exception cref="InvalidOperationException">The unknown is an angle.</exception>
    public AlgebraicNumber this[int index] => _values[_names.PositionOf(index)];

    /// <summary>The value of an unknown that stands in sin, cos or tan.</summary>
    /// <exception cref="KeyNotFoundException">No unknown has the name.</exception>
    /// <exception cref="InvalidOperationException">The unknown is not an angle.</exception>
    public ExactAngle GetAngle(string name) => AngleAt(_names.PositionOfAngle(name));

    /// <summary>The unknowns with their values, such as <c>x = 1, y = -0.5</c>.</summary>
    public override string ToString() => ToString(null, null);

    /// <summary>The unknowns with their values, each in a format of <see cref="AlgebraicNumber"/>, in the invariant culture.</summary>
    public string ToString(string? format) => ToString(format, null);

    /// <summary>The unknowns with their values, each in a format of <see cref="AlgebraicNumber"/>.</summary>
    public string ToString(string? format, IFormatProvider? formatProvider) => UnknownNames.Describe(
        _names.Signature.Declared.Select(unknown =>
            (unknown.Name, unknown.IsAngle ? AngleAt(unknown.Position) : (IFormattable)_values[unknown.Position])),
        Multiplicity,
        format,
        formatProvider);

    /// <summary>Those of the least cost. Rounding keeps order, so only those that share the least double are compared exactly.</summary>
    internal static T[] Least<T>(IReadOnlyList<T> items, Func<T, RealSolution> pointOf, WorkContext work)
    {
        double rounded = items.Select(item => pointOf(item).Cost!.ToDouble(work)).DefaultIfEmpty().Min();
        T[] least = [];
        foreach (T item in items.Where(item => pointOf(item).Cost!.ToDouble() == rounded))
        {
            work.ThrowIfCancelled();
            int order = least.Length == 0 ? 0 : pointOf(item).Cost!.CompareTo(pointOf(least[0]).Cost);
            least = order < 0 ? [item] : order == 0 ? [.. least, item] : least;
        }

        return least;
    }

    /// <summary>The same point as one of the system that this one's was derived from, by adding hidden unknowns.</summary>
    internal RealSolution Restrict(UnknownNames names) => new(names, _values[..names.Signature.Unknowns.Length], 1);

    IEnumerator<AlgebraicNumber> IEnumerable<AlgebraicNumber>.GetEnumerator() => _values.Take(_names.CoordinateCount).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => ((IEnumerable<AlgebraicNumber>)this).GetEnumerator();

    // An angle keeps the digits that it has computed. Two threads may each make one, which does no harm.
    private ExactAngle AngleAt(int position) =>
        (_angles ??= new ExactAngle?[_values.Length])[position] ??= new(_values[position], _values[position + 1]);
}
