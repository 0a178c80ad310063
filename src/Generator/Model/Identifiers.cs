using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace Rootsmith.Model;

/// <summary>Makes C# identifiers from the names in a system, and keeps those of one scope apart.</summary>
internal sealed class Identifiers(params IEnumerable<string> reserved)
{
    // Metadata refuses names past 1023 bytes, and file systems past 255.
    private const int MaxLength = 64;

    private readonly HashSet<string> _taken = [.. reserved];

    public static string Escape(string identifier) =>
        SyntaxFacts.GetKeywordKind(identifier) == SyntaxKind.None ? identifier : "@" + identifier;

    /// <summary>The compiler warns of a type in lower case, which may become a keyword.</summary>
    public static string EscapeType(string identifier) =>
        identifier.All(c => c is >= 'a' and <= 'z') ? "@" + identifier : Escape(identifier);

    /// <summary>The nearest identifier: <c>x[1,2]</c> gives <c>x1_2</c>, and <c>y'</c> gives <c>yPrime</c>.</summary>
    public static string From(string name)
    {
        var text = new StringBuilder();
        for (int i = 0; i < name.Length && text.Length < MaxLength; i++)
        {
            text.Append(name[i] switch
            {
                '[' => i > 0 && char.IsDigit(name[i - 1]) ? "_" : "",
                ']' => "",
                '\'' => "Prime",
                >= '₀' and <= '₉' => ((char)('0' + name[i] - '₀')).ToString(),
                _ when char.IsSurrogatePair(name, i) => $"u{char.ConvertToUtf32(name, i++):X}",
                var other => SyntaxFacts.IsIdentifierPartCharacter(other) ? other.ToString() : "_",
            });
        }

        return text.Length > 0 && SyntaxFacts.IsIdentifierStartCharacter(text[0]) ? text.ToString() : $"_{text}";
    }

    /// <summary>Only Latin letters change: a capital alpha cannot be told from an A, and θ is what its author would type.</summary>
    public static string Capitalise(string identifier) =>
        identifier[0] is >= 'a' and <= 'z' ? char.ToUpperInvariant(identifier[0]) + identifier.Substring(1) : identifier;

    /// <summary>The wish, with as many underscores after it as make it free.</summary>
    public string Claim(string wish)
    {
        // A number keeps the name short when very many want the same one.
        string name = wish;
        for (int attempt = 1; !TryClaim(name); attempt++)
            name = attempt == 1 ? wish + "_" : $"{wish}_{attempt}";
        return name;
    }

    /// <summary>
    /// An identifier for each name. Names that are in <paramref name="style"/> already have the first claim on their spelling.
    /// </summary>
    public string[] Claim(string[] names, Func<string, string> style)
    {
        string[] plain = Array.ConvertAll(names, From), styled = Array.ConvertAll(plain, name => style(name));
        var claimed = new string?[names.Length];

        // In turn: names that need no change (X), those that need only the style (x as X), the same without the style if that is
        // taken (x beside X), and those that had to be respelt (x[1] as X1).
        Round(i => styled[i] == names[i] ? names[i] : null);
        Round(i => plain[i] == names[i] ? styled[i] : null);
        Round(i => plain[i] == names[i] ? names[i] : null);
        Round(i => styled[i]);
        return [.. claimed.Select((name, i) => name ?? Claim(styled[i]))];

        void Round(Func<int, string?> wish)
        {
            for (int i = 0; i < names.Length; i++)
                claimed[i] ??= wish(i) is { } name && TryClaim(name) ? name : null;
        }
    }

    // A property X also takes up the name get_X.
    private bool TryClaim(string name) =>
        !(name.StartsWith("get_", StringComparison.Ordinal) && _taken.Contains(name.Substring(4)))
        && !_taken.Contains("get_" + name)
        && _taken.Add(name);
}
