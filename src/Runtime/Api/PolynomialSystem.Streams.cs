using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using Rootsmith.Language;

namespace Rootsmith;

public sealed partial class PolynomialSystem
{
    /// <summary>Reads a system from the rest of a stream, in UTF-8, UTF-16 or Windows-1252. The stream stays open.</summary>
    /// <param name="stream">The text.</param>
    /// <param name="unknowns">The unknowns of a text that declares none, each as it would stand after <c>unknowns:</c>.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <exception cref="InvalidInputException">The text is wrong.</exception>
    /// <exception cref="LimitExceededException">The text is past a limit.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The first parameter tells it from the other overload.")]
    public static PolynomialSystem Load(
        Stream stream, IReadOnlyList<string>? unknowns = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);

        // No encoding takes more than four bytes for a character, or for the mark before the first. So an endless stream ends here.
        const long MaxBytes = 4L * (Limits.MaxTextLength + 1);
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            cancellationToken.ThrowIfCancellationRequested();
            bytes.Write(block, 0, count);
            if (bytes.Length > MaxBytes)
                throw new LimitExceededException(ErrorIds.TextTooLong, $"The text has over {Limits.MaxTextLength} characters.");
        }

        return Parse(SourceDecoder.Decode(bytes.ToArray()), unknowns ?? [], cancellationToken);
    }
}
