using System.Runtime.Intrinsics;
using Rootsmith.Integers;
using Rootsmith.Modular;

namespace Rootsmith.Tests.Kernels;

public class LaneTests
{
    // The two ends of the range, and the primes that the solver takes first.
    private static readonly uint[] Moduli = [3, 65537, 134217757, .. Enumerable.Range(0, 5).Select(Primes.At)];
    private static readonly LaneField Field = new(Moduli);

    [Fact]
    public void Field_operations_agree_with_integers()
    {
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            BigInteger a = RandomInteger(random, 1 + round), b = RandomInteger(random, 3);
            Lanes x = Field.FromInteger(a), y = Field.FromInteger(b);
            AssertCongruent(a + b, Field.Add(x, y));
            AssertCongruent(a - b, Field.Subtract(x, y));
            AssertCongruent(a * b, Field.Multiply(x, y));
            AssertCongruent(a, Field.Multiply(Field.Multiply(x, x), Field.Invert(x)));
        }
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(128, true)]
    [InlineData(129, true)]
    [InlineData(257, true)]
    [InlineData(1000, true)]
    [InlineData(1000, false)]
    public void Sums_agree_with_integers_at_every_width(int length, bool largest)
    {
        // The largest residues, p - 1 in Montgomery form, are the ones that would overflow a sum.
        var random = new Random(length);
        Lanes top = Field.Negate(Lanes.All(1));
        Lanes[] values = [.. Enumerable.Range(0, length + 4).Select(_ => largest ? top : Field.FromInteger(RandomInteger(random, 9)))];
        FactorPair[] pairs = [.. Enumerable.Range(0, length).Select(i => new FactorPair(i, i))];
        Lanes[] narrow = new Lanes[4], wide = new Lanes[4];
        LaneProducts.AddFourSums256(Field, ref values[0], ref values[0], pairs, ref narrow[0]);
        LaneProducts.AddFourSums512(Field, ref values[0], ref values[0], pairs, ref wide[0]);

        for (int k = 0; k < 4; k++)
        {
            Lanes dot = LaneProducts.Dot(Field, values.AsSpan(0, length), values.AsSpan(k));
            Lanes sum = LaneProducts.Sum(Field, values, [.. pairs.Select(pair => pair with { Right = pair.Right + k })]);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                BigInteger expected = 0;
                for (int i = 0; i < length; i++)
                    expected += (BigInteger)Field.ToPlain(values[i])[lane] * Field.ToPlain(values[i + k])[lane];
                Assert.All([narrow[k], wide[k], dot, sum], actual => Assert.Equal(expected % Moduli[lane], Field.ToPlain(actual)[lane]));
            }
        }
    }

    [Fact]
    public void Widening_products_agree_at_every_width()
    {
        uint[] values = [.. Enumerable.Range(0, 16).Select(i => uint.MaxValue - (uint)(i * i * 1234567))];
        var wide = Vector512.Create(values);
        for (int i = 0; i < 8; i++)
        {
            ulong square = (ulong)values[2 * i] * values[2 * i];
            Vector256<uint> half = Vector256.Create(values, i / 4 * 8);
            Vector128<uint> quarter = Vector128.Create(values, i / 2 * 4);
            Assert.Equal(square, Widening.MultiplyEven(wide, wide)[i]);
            Assert.Equal(square, Widening.MultiplyEven(half, half)[i % 4]);
            Assert.Equal(square, Widening.MultiplyEven(quarter, quarter)[i % 2]);
        }
    }

    [Theory]
    [InlineData(2u)]
    [InlineData(268435399u)]
    [InlineData(2147483647u)]
    public void Vectors_of_one_prime_agree_with_integers(uint prime)
    {
        var random = new Random(2);
        var field = new PrimeField(prime);
        for (int length = 0; length < 70; length += 3)
        {
            uint[] Draw() => [.. Enumerable.Range(0, length).Select(i => i % 2 == 0 ? prime - 1 : (uint)random.NextInt64(prime))];
            uint[] a = Draw(), b = Draw(), sum = [.. a];
            uint factor = (uint)random.NextInt64(1, prime);
            ResidueVectors.AddMultiple(field, sum, b, factor);
            Assert.Equal(a.Zip(b, (x, y) => (uint)((x + ((ulong)y * factor)) % prime)), sum);
            Assert.Equal(
                a.Zip(b, (x, y) => (BigInteger)x * y).Aggregate(BigInteger.Zero, BigInteger.Add) % prime, ResidueVectors.Dot(field, a, b));
            Assert.Equal(1ul, (ulong)factor * field.Inverse(factor) % prime);
        }
    }

    [Fact]
    public void Primality_agrees_with_trial_division()
    {
        // 25326001 is a strong pseudoprime to the bases 2, 3 and 5.
        foreach (uint n in Enumerable.Range(0, 5000).Concat(Enumerable.Range(25325900, 200)).Select(n => (uint)n))
            Assert.Equal(n > 1 && Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(d => n % d != 0), Primes.IsPrime(n));
        Assert.Equal((1u << 28) - 57, Primes.At(0));
    }

    private static BigInteger RandomInteger(Random random, int bytes)
    {
        var digits = new byte[bytes];
        random.NextBytes(digits);
        return new BigInteger(digits);
    }

    private static void AssertCongruent(BigInteger expected, Lanes actual)
    {
        for (int lane = 0; lane < Lanes.Count; lane++)
            Assert.Equal(((expected % Moduli[lane]) + Moduli[lane]) % Moduli[lane], Field.ToPlain(actual)[lane]);
    }
}
