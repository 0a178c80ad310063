using Rootsmith.Language;

namespace Rootsmith.Solutions;

/// <summary>
/// The names that all solutions of a system share. A solution holds one value for each of <see cref="Signature.Unknowns"/>,
/// and this finds the place of a declared unknown among them.
/// </summary>
internal sealed class UnknownNames(Signature signature)
{
    public Signature Signature => signature;

    public IReadOnlyList<string> List => field ??= Array.AsReadOnly(signature.DeclaredNames);

    /// <summary>How many values belong to declared unknowns. They come first.</summary>
    public int CoordinateCount => signature.Unknowns.Length - signature.HiddenCount;

    /// <summary>The place of a declared unknown, of cos(a) or sin(a) for an angle a, or of a hidden square root.</summary>
    public int PositionOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        int position = Array.IndexOf(signature.Unknowns, name);
        return position >= 0 ? position : throw (signature.Angles.Contains(name) ? NotAlgebraic(name) : NotAnUnknown(name));
    }

    public int PositionOf(int index) => (uint)index >= (uint)signature.Declared.Length
        ? throw new ArgumentOutOfRangeException(nameof(index), index, $"The positions of the unknowns run from 0 to {List.Count - 1}.")
        : signature.Declared[index] is { IsAngle: false } unknown ? unknown.Position : throw NotAlgebraic(List[index]);

    /// <summary>The place of an angle's cosine. Its sine comes next.</summary>
    public int PositionOfAngle(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return signature.Angles.Contains(name) ? PositionOf(DeclaredUnknown.Cosine(name))
            : List.Contains(name) ? throw new InvalidOperationException($"'{name}' is not an angle. Read it as solution[\"{name}\"].")
            : throw NotAnUnknown(name);
    }

    public static string Describe(
        IEnumerable<(string Name, IFormattable Value)> values, int multiplicity, string? format, IFormatProvider? provider)
    {
        // A system of conditions alone has a solution with no values.
        string text = string.Join(
            ", ", values.Select(pair => $"{pair.Name} = {pair.Value.ToString(format, provider)}").DefaultIfEmpty("()"));
        return multiplicity == 1 ? text : FormattableString.Invariant($"{text} (multiplicity {multiplicity})");
    }

    private static InvalidOperationException NotAlgebraic(string angle) => new(
        $"'{angle}' is an angle, which is no algebraic number. Call GetAngle(\"{angle}\") on a real solution, "
        + $"or read \"{DeclaredUnknown.Cosine(angle)}\" and \"{DeclaredUnknown.Sine(angle)}\".");

    private KeyNotFoundException NotAnUnknown(string name) =>
        new($"'{name}' is not an unknown. The unknowns are {string.Join(", ", List)}.");
}
