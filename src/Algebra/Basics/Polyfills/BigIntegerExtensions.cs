#if !NET
namespace System.Numerics;

internal static class BigIntegerExtensions
{
    extension(BigInteger value)
    {
        /// <summary>The length of the shortest two's complement form, without the sign bit.</summary>
        public long GetBitLength()
        {
            var bytes = (value.Sign < 0 ? ~value : value).ToByteArray();
            var length = 8L * (bytes.Length - 1);
            for (int top = bytes[bytes.Length - 1]; top != 0; top >>= 1)
                length++;
            return length;
        }
    }
}
#endif
