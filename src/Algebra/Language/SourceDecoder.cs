using System.Text;

namespace Rootsmith.Language;

/// <summary>Turns the bytes of a file into text, whichever editor saved it.</summary>
internal static class SourceDecoder
{
    // Windows-1252 differs from Latin-1 in the bytes 0x80 to 0x9F alone.
    private const string Windows1252 = "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";

    public static string Decode(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes, 3, bytes.Length - 3),
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes, 4, bytes.Length - 4),
        [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes, 2, bytes.Length - 2),
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes, 2, bytes.Length - 2),
        _ => GuessUtf16(bytes)?.GetString(bytes) ?? DecodeEightBit(bytes),
    };

    // Every system has ASCII characters, and in UTF-16 the high byte of each is 0. So zeros at odd offsets mean
    // little-endian, and at even ones big-endian. The margin keeps a few stray zeros in another encoding from deciding.
    private static Encoding? GuessUtf16(byte[] bytes)
    {
        var zeros = new long[2];
        for (var i = 0; i < bytes.Length; i++)
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        return zeros[1] > 2 * zeros[0] + 2 ? Encoding.Unicode : zeros[0] > 2 * zeros[1] + 2 ? Encoding.BigEndianUnicode : null;
    }

    private static string DecodeEightBit(byte[] bytes)
    {
        try
        {
            return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return new string(Array.ConvertAll(bytes, value => value is >= 0x80 and < 0xA0 ? Windows1252[value - 0x80] : (char)value));
        }
    }
}
