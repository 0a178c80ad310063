namespace Rootsmith.Language;

/// <summary>An unknown as the user knows it.</summary>
/// <param name="Name">As declared. An entry of a matrix has a name like K[1,2].</param>
/// <param name="Position">Its place in <see cref="Signature.Unknowns"/>. For an angle, that of its cosine; the sine comes next.</param>
/// <param name="IsAngle">Whether it stands in sin, cos or tan.</param>
internal readonly record struct DeclaredUnknown(string Name, int Position, bool IsAngle)
{
    // Declared names have no round brackets, so these cannot clash with one.
    public static string Cosine(string angle) => $"cos({angle})";

    public static string Sine(string angle) => $"sin({angle})";
}
