using Rootsmith.Basics;

namespace Rootsmith.Tests.Basics;

public class DigestTests
{
    // From Python: hashlib.blake2b(bytes(i % 251 for i in range(length)), digest_size=8), read with its low byte first.
    [Theory]
    [InlineData(0, 0xb4b2797457a0a6e4)]
    [InlineData(3, 0x36a4a06801c279e8)]
    [InlineData(127, 0x1ec401c351560068)]
    [InlineData(128, 0x827e61b6f13dd1c2)]
    [InlineData(129, 0xa650536d7ae467f6)]
    [InlineData(256, 0x3c7a9d538d771a51)]
    [InlineData(1000, 0x7f5738a836a89c66)]
    public void It_is_Blake2b_however_the_input_is_cut(int length, ulong expected)
    {
        byte[] bytes = [.. Enumerable.Range(0, length).Select(i => (byte)(i % 251))];
        var digest = new Digest();
        digest.AbsorbBytes(bytes.AsSpan(0, length / 3));
        digest.AbsorbBytes(bytes.AsSpan(length / 3));
        Assert.Equal(expected, digest.Finish());
    }

    [Fact]
    public void Lists_with_the_same_bytes_differ() =>
        Assert.Distinct([Digest.Of([0x0201]), Digest.Of([1, 2]), Digest.Of([1, 2, 0]), Digest.Of([2, 1]), Digest.Of([])]);
}
