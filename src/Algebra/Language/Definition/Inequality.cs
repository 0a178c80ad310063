namespace Rootsmith.Language;

/// <summary>A condition on real solutions: <c>Left &gt; 0</c> when strict, and otherwise <c>Left &gt;= 0</c>.</summary>
internal sealed record Inequality(Polynomial Left, bool Strict);
