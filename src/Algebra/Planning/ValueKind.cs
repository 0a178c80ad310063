using Rootsmith.Language;

namespace Rootsmith.Planning;

/// <summary>
/// A kind of values for a family's parameters, such as "y is 0" or "a is 2, and d is 1 - b - c". Each parameter is free, or is a linear
/// function of the free ones. The members of one kind form a smaller family, which can have a plan of its own.
/// </summary>
internal sealed class ValueKind
{
    // The function for each parameter, or null for a free one.
    private readonly Polynomial?[] _rules;

    private ValueKind(string[] names, Polynomial?[] rules) =>
        (Names, _rules, Free) = (names, rules, [.. Enumerable.Range(0, rules.Length).Where(i => rules[i] is null)]);

    /// <summary>All parameters, free or not.</summary>
    public string[] Names { get; }

    /// <summary>The positions of the free parameters, ascending.</summary>
    public int[] Free { get; }

    /// <summary>For each parameter that is not free, itself less its function.</summary>
    public IEnumerable<Polynomial> Relations => Bound.Select(i => Polynomial.Variable(Names[i]) - _rules[i]!);

    private IEnumerable<int> Bound => Enumerable.Range(0, _rules.Length).Where(i => _rules[i] is not null);

    public static ValueKind General(string[] parameters) => new(parameters, new Polynomial?[parameters.Length]);

    public Rational[] FreeValues(Rational[] values) => Array.ConvertAll(Free, i => values[i]);

    public bool IsSameAs(ValueKind other) => Enumerable.SequenceEqual(_rules, other._rules);

    public bool Contains(Rational[] values) =>
        Bound.All(i => values[i] == (_rules[i]!.IsConstant ? _rules[i]!.ConstantTerm : _rules[i]!.Evaluate(Point(Free, values))));

    /// <summary>This kind with the free parameters that are 0 pinned; the same object if there are none.</summary>
    public ValueKind WithZeros(Rational[] values) => Pin(Array.FindAll(Free, i => values[i].IsZero), values);

    /// <summary>This kind with some free parameters pinned to their values.</summary>
    public ValueKind Pin(int[] parameters, Rational[] values)
    {
        var point = Point(parameters, values);
        return parameters.Length == 0
            ? this
            : new(Names, [.. _rules.Select((rule, i) => point.ContainsKey(Names[i]) ? values[i] : rule?.Substitute(point))]);
    }

    /// <summary>The least kind that has this one, and all that is reached from it by steps in a direction.</summary>
    public ValueKind Widen(Rational[] direction)
    {
        // A step changes each relation by a constant. The first relation that changes is dropped, which frees its parameter, and a multiple
        // of it is subtracted from each of the others so that they no longer change.
        var step = Point([.. Enumerable.Range(0, Names.Length)], direction);
        var changes = Bound.Zip(Relations,
            (i, relation) => (Index: i, Relation: relation, By: relation.Evaluate(step) - relation.ConstantTerm))
            .Where(change => !change.By.IsZero).ToList();
        Polynomial?[] rules = [.. _rules];
        foreach (var (index, _, by) in changes)
            rules[index] = index == changes[0].Index ? null : rules[index]! + (changes[0].Relation * (by / changes[0].By));
        return new(Names, rules);
    }

    /// <summary>The members of this kind as a family, whose parameters are the free ones.</summary>
    public SystemDefinition Specialise(SystemDefinition family, CancellationToken cancellation)
    {
        ILookup<bool, int> isPinned = Bound.ToLookup(i => _rules[i]!.IsConstant);
        SystemDefinition member = (family with { Parameters = [.. isPinned[true].Select(i => Names[i])] })
            .Substitute([.. isPinned[true].Select(i => _rules[i]!.ConstantTerm)], cancellation);
        foreach (int tied in isPinned[false])
        {
            member = member.Map(polynomial =>
            {
                cancellation.ThrowIfCancellationRequested();
                return polynomial.Substitute(Names[tied], _rules[tied]!);
            });
        }

        return member with { Parameters = Array.ConvertAll(Free, i => Names[i]) };
    }

    /// <summary>The change of all parameters that goes with a change of the free ones.</summary>
    public Rational[] Direction(Func<int, Rational> changeOfFree)
    {
        var step = Free.ToDictionary(i => Names[i], changeOfFree);
        return [.. _rules.Select((rule, i) => rule is null ? step[Names[i]] : rule.Evaluate(step) - rule.ConstantTerm)];
    }

    private Dictionary<string, Rational> Point(int[] parameters, Rational[] values) =>
        parameters.ToDictionary(i => Names[i], i => values[i]);
}
