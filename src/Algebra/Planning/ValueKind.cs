using Rootsmith.Language;

namespace Rootsmith.Planning;

/// <summary>
/// A kind of values for a family's parameters, such as "y is 0" or "a is 2, and c is -b". Each parameter is free, pinned to a number,
/// or tied to a multiple of an earlier free one. The members of one kind form a smaller family, which can have a plan of its own.
/// </summary>
internal sealed class ValueKind : IEquatable<ValueKind>
{
    private const int Pinned = -1;

    // A parameter is Factor times the one at Source, or just Factor if it is pinned. A free one is its own source.
    private readonly Rule[] _rules;

    private ValueKind(Rule[] rules) => (_rules, Free) = (rules, [.. Enumerable.Range(0, rules.Length).Where(i => rules[i].Source == i)]);

    /// <summary>The positions of the free parameters, ascending.</summary>
    public int[] Free { get; }

    public static ValueKind General(int parameters) => new([.. Enumerable.Range(0, parameters).Select(i => new Rule(i, Rational.One))]);

    /// <summary>What binds each parameter that is not free: it is Factor times the one at Source, or just Factor if that is null.</summary>
    public IEnumerable<(int Parameter, int? Source, Rational Factor)> Bindings => Enumerable.Range(0, _rules.Length).Except(Free)
        .Select(i => (i, _rules[i].Source == Pinned ? null : (int?)_rules[i].Source, _rules[i].Factor));

    public Rational[] FreeValues(Rational[] values) => Array.ConvertAll(Free, i => values[i]);

    /// <summary>This kind with the free parameters that are 0 pinned; the same object if there are none.</summary>
    public ValueKind WithZeros(Rational[] values) => Pin(Array.FindAll(Free, i => values[i].IsZero), values);

    /// <summary>This kind with some free parameters, and all that are tied to them, pinned to their values.</summary>
    public ValueKind Pin(int[] parameters, Rational[] values) => parameters.Length == 0
        ? this
        : new([.. _rules.Select((rule, i) => Array.IndexOf(parameters, rule.Source) >= 0 ? new Rule(Pinned, values[i]) : rule)]);

    /// <summary>This kind with a free parameter tied to an earlier one, which is not 0, in the ratio of their values.</summary>
    public ValueKind Tie(int parameter, int earlier, Rational[] values) =>
        new([.. _rules.Select((rule, i) => rule.Source == parameter ? new Rule(earlier, values[i] / values[earlier]) : rule)]);

    /// <summary>The members of this kind as a family, whose parameters are the free ones.</summary>
    public SystemDefinition Specialise(SystemDefinition family, CancellationToken cancellation)
    {
        string[] names = family.Parameters;
        ILookup<bool, int> bound = Enumerable.Range(0, names.Length).Except(Free).ToLookup(i => _rules[i].Source == Pinned);
        SystemDefinition member = (family with { Parameters = [.. bound[true].Select(i => names[i])] })
            .Substitute([.. bound[true].Select(i => _rules[i].Factor)], cancellation);
        foreach (int tied in bound[false])
        {
            Polynomial multiple = _rules[tied].Factor * Polynomial.Variable(names[_rules[tied].Source]);
            member = member.Map(polynomial =>
            {
                cancellation.ThrowIfCancellationRequested();
                return polynomial.Substitute(names[tied], multiple);
            });
        }

        return member with { Parameters = Array.ConvertAll(Free, i => names[i]) };
    }

    public bool Equals(ValueKind? other) => other is not null && _rules.SequenceEqual(other._rules);

    public override bool Equals(object? obj) => Equals(obj as ValueKind);

    public override int GetHashCode() => _rules.Aggregate(0, (hash, rule) => unchecked((hash * 31) + rule.GetHashCode()));

    private readonly record struct Rule(int Source, Rational Factor);
}
