namespace Rootsmith.Polynomials;

/// <summary>Names for variables that the library introduces beside the user's.</summary>
internal static class FreshName
{
    /// <summary>The letter itself, or else the letter with the least of 1, 2, ... that makes it new.</summary>
    public static string From(string letter, string[] taken)
    {
        string name = letter;
        for (int i = 1; taken.Contains(name); i++)
            name = FormattableString.Invariant($"{letter}{i}");
        return name;
    }
}
