namespace Rootsmith;

/// <summary>A stretch of a system's text: a UTF-16 offset and length, and the line and column (from 1) where it starts.</summary>
internal readonly record struct SourceSpan(int Start, int Length, int Line, int Column);
