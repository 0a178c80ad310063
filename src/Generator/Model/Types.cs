namespace Rootsmith.Model;

/// <summary>The library's types, spelled so that no name of the user's can stand in their way.</summary>
internal static class Types
{
    public const string Library = "global::Rootsmith";
    public const string Services = $"{Library}.CompilerServices";
    public const string Rational = $"{Library}.Rational";
    public const string Options = $"{Library}.SolveOptions";
    public const string List = "global::System.Collections.Generic.IReadOnlyList";
    public const string Bytes = "global::System.ReadOnlySpan<byte>";
    public const string Values = $"global::System.ReadOnlySpan<{Rational}>";
    public const string Instances = $"global::System.Collections.Generic.IEnumerable<{List}<{Rational}>>";
}
