using System.Globalization;
using Rootsmith.Model;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.Emission;

/// <summary>Writes statements as C# arithmetic on doubles or on vectors of them, with a local for each slot.</summary>
/// <param name="code">Where to write.</param>
/// <param name="formulas">What the statements belong to.</param>
/// <param name="locals">The names in the method.</param>
/// <param name="one">The name of the vector of ones, or null on doubles.</param>
internal sealed class FormulaWriter(CodeWriter code, Formulas formulas, Identifiers locals, string? one)
{
    private readonly Dictionary<int, BigInteger> _constants = formulas.ConstantValues();
    private readonly Dictionary<int, string> _names = [];

    /// <summary>Whether every constant, and every product of two, is a literal that C# accepts as a double.</summary>
    public static bool CanWrite(Formulas formulas)
    {
        const double Greatest = 1e150;
        return Array.TrueForAll(formulas.Constants, constant => Math.Abs((double)constant.Value) < Greatest);
    }

    /// <summary>Declares a local for a slot that no statement sets.</summary>
    public void Read(int slot, string wish, string source, string? remark = null) =>
        code.Line($"var {Name(slot, wish)} = {source};{(remark is null ? "" : $" // {remark}")}");

    public void Write(Statement statement, string wish)
    {
        var (opening, closing) = statement.Divides ? ("-1 / (", ");") : ("", ";");
        string[] terms = [.. statement.Products.Select(Term)];
        code.List($"var {Name(statement.Target, wish)} = {opening}", terms, "", closing);
    }

    public string Value(int slot) => _constants.ContainsKey(slot) ? Term(new FactorPair(slot, Plan.One), 0) : _names[slot];

    // Digits beyond those of an int need the suffix, and the compiler rounds them correctly.
    private static string Literal(BigInteger size) => size.ToString(CultureInfo.InvariantCulture) + (size > int.MaxValue ? "d" : "");

    private string Name(int slot, string wish) => _names[slot] = Identifiers.Escape(locals.Claim(Identifiers.From(wish)));

    private string Term(FactorPair pair, int position)
    {
        BigInteger constant = 1;
        List<string> factors = [];
        foreach (int slot in new[] { pair.Left, pair.Right })
        {
            if (_constants.TryGetValue(slot, out BigInteger value))
                constant *= value;
            else
                factors.Add(_names[slot]);
        }

        BigInteger size = BigInteger.Abs(constant);
        if (factors.Count == 0)
            factors.Add(one ?? Literal(size) + (size > int.MaxValue ? "" : ".0"));
        if (!size.IsOne && (one is not null || !_constants.ContainsKey(pair.Left) || !_constants.ContainsKey(pair.Right)))
            factors.Insert(0, Literal(size));
        return (constant.Sign < 0 ? (position == 0 ? "-" : "- ") : position == 0 ? "" : "+ ") + string.Join(" * ", factors);
    }
}
