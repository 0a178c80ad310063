namespace Rootsmith.Tests;

/// <summary>Each file holds 2·x² – 18 = 0 with no byte order mark, which the compiler's own decoding gets wrong.</summary>
public partial class EncodingTests
{
    [Fact]
    public void The_generator_reads_what_was_saved() =>
        Assert.Equal([3, 3, 3], new[] { Windows.Solve().Real[1].X, LittleEndian.Solve().Real[1].X, BigEndian.Solve().Real[1].X });

    [PolynomialSystem(File = "windows-1252.poly")]
    private static partial class Windows;

    [PolynomialSystem(File = "utf-16le.poly")]
    private static partial class LittleEndian;

    [PolynomialSystem(File = "utf-16be.poly")]
    private static partial class BigEndian;
}
