using System.Globalization;
using Rootsmith.Integers;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Tests.Integers;

/// <summary>Each fast method beside the plain one, which is BigInteger's.</summary>
public class LongArithmeticTests
{
    private readonly Random _random = new(1);

    [Theory]
    [InlineData(3_000, 400)]
    [InlineData(30_000, 100)]
    [InlineData(400_000, 4)]
    public void Products_are_those_of_BigInteger(int bits, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            BigInteger a = Draw(bits), b = Draw(bits >> _random.Next(5));
            Assert.Equal(a * b, LongArithmetic.Multiply(a, b));
            Assert.Equal(b * b, LongArithmetic.Multiply(b, b));
        }
    }

    [Theory]
    [InlineData(32)]
    [InlineData(64)]
    [InlineData(4_096)]
    [InlineData(131_071)]
    [InlineData(131_073)]
    public void The_largest_digits_fill_a_transform_without_overflow(int digits)
    {
        int bits = digits * LongFactor.DigitBits, length = LongFactor.LengthFor(bits, bits);
        BigInteger ones = (BigInteger.One << bits) - 1, square = (BigInteger.One << (2 * bits)) - (BigInteger.One << (bits + 1)) + 1;
        if (LongFactor.MaxBits == 0 && digits > 4_096)
            return;
        Assert.True(-square == LongArithmetic.Multiply(ones, -ones));
        if (length == LongFactor.Plain)
            return;
        using LongFactor plus = new(ones, length), minus = new(-ones, length);
        Assert.True(2 * square == LongFactor.SumOfProducts(plus, plus, minus, minus));
        Assert.True(LongFactor.SumOfProducts(plus, plus, plus, minus).IsZero);
    }

    [Theory]
    [InlineData(20_000, 200)]
    [InlineData(150_000, 8)]
    public void Quotients_are_those_of_BigInteger(int bits, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            BigInteger divisor = Draw(bits), multiple = divisor * Draw(bits);
            foreach (BigInteger dividend in new[] { multiple, multiple - 1, multiple + 1, Draw(2 * bits) })
                Assert.Equal(BigInteger.DivRem(dividend, divisor), LongArithmetic.DivRem(dividend, divisor));
        }
    }

    [Theory]
    [InlineData(9_000, 60)]
    [InlineData(60_000, 20)]
    [InlineData(200_000, 2)]
    public void Greatest_common_divisors_are_those_of_BigInteger(int bits, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            BigInteger common = Draw(bits >> _random.Next(1, 12)), a = common * Draw(bits), b = common * Draw(bits);
            var euclid = new Euclid(BigInteger.Abs(a), BigInteger.Abs(b), default);
            Assert.False(euclid.RunToQuotient(long.MaxValue));
            Assert.Equal(BigInteger.GreatestCommonDivisor(a, b), euclid.Larger);
            Assert.Equal((euclid.Larger, BigInteger.Zero), euclid.Replay(BigInteger.Abs(a), BigInteger.Abs(b)));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    [InlineData(3_000)]
    public void A_continued_fraction_with_any_quotients_is_in_lowest_terms(int quotientBits)
    {
        BigInteger a = 1, b = 0, common = BigInteger.Pow(7, 300);
        while (a.GetBitLength() < 40_000)
            (a, b) = ((a * (BigInteger.Abs(Draw(quotientBits)) | 1)) + b, a);
        Assert.Equal(common, LongArithmetic.Gcd(a * common, b * common));
        Assert.Equal(a, LongArithmetic.Gcd(-a, a));
    }

    [Theory]
    [InlineData(60_000, 10)]
    [InlineData(30_000, 30_000)]
    [InlineData(10, 60_000)]
    [InlineData(45_000, 15_000)]
    public void The_half_gcd_finds_a_fraction_wherever_it_lies(int numeratorBits, int denominatorBits)
    {
        // With modulus = value · denominator - numerator, the value is congruent to the fraction.
        var fraction = new Rational(-BigInteger.Pow(3, numeratorBits * 5 / 8), BigInteger.Pow(5, denominatorBits * 3 / 7));
        BigInteger value = (BigInteger.Pow(7, numeratorBits * 5 / 14) << 64) + 1;
        BigInteger modulus = (value * fraction.Denominator) - fraction.Numerator;
        Assert.Contains((fraction.Numerator, fraction.Denominator), RationalReconstruction.Candidates(value, modulus, default));
        Assert.Contains((-fraction.Numerator, fraction.Denominator), RationalReconstruction.Candidates(-value, modulus, default));
    }

    [Fact]
    public void Powers_and_digits_are_those_of_BigInteger()
    {
        BigInteger power = BigInteger.Pow(-10, 20_001);
        Assert.Equal(power, LongArithmetic.Pow(-10, 20_001));
        foreach (BigInteger value in new[] { power, power + 1, -power + 1, Draw(100_000), Draw(40_000), 0 })
            Assert.Equal(value.ToString(CultureInfo.InvariantCulture), LongArithmetic.ToDecimal(value));
    }

    [Fact]
    public void Residues_are_those_of_BigInteger()
    {
        uint[] primes = [.. Enumerable.Range(0, Lanes.Count).Select(Primes.At)];
        var lanes = new LaneField(primes);
        for (int round = 0; round < 400; round++)
        {
            BigInteger value = Draw(40_000 >> _random.Next(11));
            Lanes residues = lanes.ToPlain(lanes.FromInteger(value));
            Assert.Equal(primes.Select(p => Residue(value, p)), Enumerable.Range(0, Lanes.Count).Select(lane => residues[lane]));
            foreach (uint prime in (uint[])[2, 3, int.MaxValue, 1_431_655_777])
                Assert.Equal(Residue(value, prime), new PrimeField(prime).Residue(value));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(220)]
    [InlineData(900)]
    [InlineData(6_000)]
    public void The_product_tree_reduces_and_lifts_as_primes_are_added(int count)
    {
        var remainders = new ChineseRemainders();
        BigInteger modulus = 1;
        for (int index = 0; remainders.Count < count; index += 1 + (_random.Next(50) / 49))
        {
            remainders.Add(index);
            modulus *= Primes.At(index);
            if (remainders.Count != count && _random.Next(count) > 3)
                continue;

            BigInteger value = Draw((int)modulus.GetBitLength() + 100), multiple = Draw(3 * (int)modulus.GetBitLength());
            uint[] residues = remainders.Weights(multiple, default);
            Lanes[] same = [.. residues.Select((_, i) => Lanes.All(Residue(value, remainders.Field(i).Prime)))];
            BigInteger[] onLanes = [.. remainders.Lift(same, residues, Lanes.Count, default)];
            for (int i = 0; i < residues.Length; i++)
                residues[i] = remainders.Field(i).Multiply(residues[i], Residue(value, remainders.Field(i).Prime));
            BigInteger lifted = remainders.Lift(residues, default);
            Assert.Equal(Enumerable.Repeat(lifted, Lanes.Count), onLanes);
            Assert.Equal(modulus, remainders.Modulus);
            Assert.True(((lifted - (value * multiple)) % modulus).IsZero && 2 * BigInteger.Abs(lifted) <= modulus);
        }
    }

    private static uint Residue(BigInteger value, uint prime) => (uint)(((value % prime) + prime) % prime);

    // Not zero. Long runs of zeros and ones are where carries and estimates go wrong.
    private BigInteger Draw(int bits)
    {
        var bytes = new byte[_random.Next((bits / 16) + 1, (bits / 8) + 2)];
        _random.NextBytes(bytes);
        for (int runs = _random.Next(-2, 4); runs > 0; runs--)
        {
            int start = _random.Next(2) * _random.Next(bytes.Length), end = Math.Min(start + _random.Next(2 * bytes.Length), bytes.Length);
            bytes.AsSpan(start..end).Fill((byte)(_random.Next(2) * 255));
        }

        bytes[^1] |= 1;
        return new BigInteger(bytes, isUnsigned: true) * ((2 * _random.Next(2)) - 1) / (bits == 1 ? bytes[0] : 1);
    }
}
