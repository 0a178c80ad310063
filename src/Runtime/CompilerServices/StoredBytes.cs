using System.Buffers;
using System.Buffers.Text;

namespace Rootsmith.CompilerServices;

internal static class StoredBytes
{
    /// <summary>The bytes that generated code holds as Base64; none if that is damaged.</summary>
    public static byte[] Decode(ReadOnlySpan<byte> text)
    {
        var bytes = new byte[Base64.GetMaxDecodedFromUtf8Length(text.Length)];
        return Base64.DecodeFromUtf8(text, bytes, out _, out int length) == OperationStatus.Done ? bytes[..length] : [];
    }
}
