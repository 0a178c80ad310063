namespace Rootsmith.Language;

/// <summary>The names that need no declaration. They are read in any case, and a name of the user's own hides them.</summary>
internal enum Builtin
{
    Sqrt,
    Rational,
    Pi,
    Sin,
    Cos,
    Tan,
    Transpose,
    Det,
    Trace,
    Eye,
    Dot,
    Cross,
    Ise,

    // These are whole statements, and have no value.
    Eq,
    Hurwitz,
    Schur,
}

internal static class Builtins
{
    private static readonly Dictionary<string, Builtin> ByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["sqrt"] = Builtin.Sqrt,
        ["√"] = Builtin.Sqrt,
        ["rational"] = Builtin.Rational,
        ["pi"] = Builtin.Pi,
        ["π"] = Builtin.Pi,
        ["sin"] = Builtin.Sin,
        ["cos"] = Builtin.Cos,
        ["tan"] = Builtin.Tan,
        ["transpose"] = Builtin.Transpose,
        ["det"] = Builtin.Det,
        ["trace"] = Builtin.Trace,
        ["eye"] = Builtin.Eye,
        ["dot"] = Builtin.Dot,
        ["cross"] = Builtin.Cross,
        ["ise"] = Builtin.Ise,
        ["eq"] = Builtin.Eq,
        ["hurwitz"] = Builtin.Hurwitz,
        ["schur"] = Builtin.Schur,
    };

    public static Builtin? Find(string name) => ByName.TryGetValue(name, out var builtin) ? builtin : null;

    public static bool IsStatement(this Builtin builtin) => builtin >= Builtin.Eq;

    public static int Arity(this Builtin builtin) => builtin switch
    {
        Builtin.Pi => 0,
        Builtin.Rational or Builtin.Dot or Builtin.Cross or Builtin.Eq => 2,
        _ => 1,
    };
}
