namespace Rootsmith.Groebner;

/// <summary>A block order, with grevlex inside each block. Blocks, and the variables in them, go from greatest to least.</summary>
internal sealed class TermOrder(int[][] blocks)
{
    public IReadOnlyList<int[]> Blocks => blocks;

    /// <summary>Every variable, the greatest first.</summary>
    public int[] Variables { get; } = [.. blocks.SelectMany(block => block)];

    public static TermOrder Grevlex(int variables) => new([[.. Enumerable.Range(0, variables)]]);

    public static TermOrder Lex(int variables) => new([.. Enumerable.Range(0, variables).Select(variable => new[] { variable })]);

    /// <summary>Reads <c>lex</c>, <c>grevlex</c> or blocks such as <c>x>y>>u>v</c>; null stands for <c>auto</c>.</summary>
    public static TermOrder? Parse(string text, IReadOnlyList<string> unknowns)
    {
        string compact = string.Concat(text.Where(character => !char.IsWhiteSpace(character)));
        switch (compact.ToUpperInvariant())
        {
            case "AUTO":
                return null;
            case "LEX":
                return Lex(unknowns.Count);
            case "GREVLEX":
                return Grevlex(unknowns.Count);
        }

        List<string> names = [.. unknowns];
        HashSet<string> missing = [.. unknowns];
        int[][] parsed = [.. compact.Split([">>"], StringSplitOptions.None).Select(block => block.Split('>').Select(Position).ToArray())];
        return missing.Count == 0 ? new TermOrder(parsed) : throw Invalid($"leaves out {string.Join(", ", names.Where(missing.Contains))}");

        int Position(string name) => missing.Remove(name) ? names.IndexOf(name) : throw Invalid(
            name.Length == 0 ? "has a gap where a name should be"
            : names.Contains(name) ? $"names '{name}' twice"
            : $"names '{name}', which is not an unknown");

        InvalidInputException Invalid(string fault) => new(
            ErrorIds.InvalidOrder,
            $"The order '{text}' {fault}. Write auto, lex, grevlex, or every unknown once, as in {string.Join(">", unknowns)}, " +
            "with >> between blocks.");
    }

    /// <summary>The order that this one induces on the variables numbered below <paramref name="count"/>.</summary>
    public TermOrder Restrict(int count) =>
        new([.. blocks.Select(block => Array.FindAll(block, variable => variable < count)).Where(block => block.Length > 0)]);

    /// <summary>
    /// This order with further variables at the front of its last block. The least variable, whose multiplication matrix is
    /// the sparsest, then stays the same. And in x = sqrt(2) y, the root stays below x, so that x is still the one substituted.
    /// </summary>
    public TermOrder WithHidden(int count) =>
        new([.. blocks.Take(blocks.Length - 1), [.. Enumerable.Range(Variables.Length, count), .. blocks[blocks.Length - 1]]]);

    /// <summary>This order with one further variable, at the end of its last block.</summary>
    public TermOrder WithLeast() => new([.. blocks.Take(blocks.Length - 1), [.. blocks[blocks.Length - 1], Variables.Length]]);

    public bool SameAs(TermOrder other) =>
        Variables.SequenceEqual(other.Variables)
            && blocks.Select(block => block.Length).SequenceEqual(other.Blocks.Select(block => block.Length));

    public int Compare(int[] left, int[] right)
    {
        foreach (int[] block in blocks)
        {
            int degree = block.Sum(variable => left[variable] - right[variable]);
            if (degree != 0)
                return degree;
            for (int i = block.Length - 1; i > 0; i--)
            {
                if (left[block[i]] != right[block[i]])
                    return right[block[i]] - left[block[i]];
            }
        }

        return 0;
    }

    public string ToString(IReadOnlyList<string> names) =>
        string.Join(">>", blocks.Select(block => string.Join(">", block.Select(variable => names[variable]))));
}
