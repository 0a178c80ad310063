namespace Rootsmith.Solutions;

/// <summary>The names that all solutions of a system share.</summary>
internal sealed class UnknownNames(string[] names)
{
    public IReadOnlyList<string> List => field ??= Array.AsReadOnly(names);

    public int IndexOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        int index = Array.IndexOf(names, name);
        return index >= 0
            ? index
            : throw new KeyNotFoundException($"'{name}' is not an unknown. The unknowns are {string.Join(", ", names)}.");
    }

    public int Checked(int index) => (uint)index < (uint)names.Length
        ? index
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The positions of the unknowns run from 0 to {names.Length - 1}.");

    public string Describe(IReadOnlyList<IFormattable> values, int multiplicity, string? format, IFormatProvider? provider)
    {
        string text = string.Join(", ", names.Select((name, i) => $"{name} = {values[i].ToString(format, provider)}"));
        return multiplicity == 1 ? text : FormattableString.Invariant($"{text} (multiplicity {multiplicity})");
    }
}
