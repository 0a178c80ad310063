using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Tests.Reconstruction;

public class ReconstructionTests
{
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(12, 0, 1)]
    [InlineData(3, 90, 1)]
    [InlineData(300, 200, 2)]
    [InlineData(2500, 2500, 2)]
    public void Fractions_of_any_balance_come_back(int numeratorBytes, int denominatorBytes, int threads)
    {
        var random = new Random(numeratorBytes);
        for (int round = 0; round < 1 + (200 / (numeratorBytes + denominatorBytes)); round++)
        {
            BigInteger shared = BigInteger.Abs(Draw(random, denominatorBytes)) + 1;
            Rational[] values =
                [.. Enumerable.Range(0, 12).Select(i => new Rational(Draw(random, numeratorBytes), shared * (1 + (i % 3)))), 0, -1];
            AssertLifts(new Planted(values), threads);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(9)]
    [InlineData(21)]
    [InlineData(MixedRadixPlace.PerSystem - 1)]
    [InlineData(MixedRadixPlace.PerSystem)]
    [InlineData(512)]
    public void Skipped_and_unlucky_primes_do_no_harm(int position)
    {
        // The value needs just the primes up to the position, or 22 of them: so it is the first, a middle or the last one.
        Rational[] values = [-BigInteger.Pow(3, 17 * Math.Max(position + 2, 22)), new Rational(22, 7)];
        AssertLifts(new Planted(values) { Skipped = [Primes.At(position)] });
        AssertLifts(new Planted(values) { Unlucky = [Primes.At(position)] });
        AssertLifts(new Planted(values) { Unlucky = [.. Enumerable.Range(0, position + 1).Select(Primes.At)] });
        AssertLifts(new Planted(values) { Unlucky = [.. Enumerable.Range(0, position + 1).Select(Primes.At)] }, threads: 3);
    }

    [Fact]
    public void A_multiple_of_the_fixed_primes_is_not_taken_for_zero()
    {
        BigInteger product = Enumerable.Range(0, 60).Aggregate(BigInteger.One, (all, i) => all * Primes.At(i));
        AssertLifts(new Planted([product + 1, product, new Rational(1, product)]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_long_entry_after_short_ones_is_not_cut(int threads)
    {
        // Entries are lifted from the end: the fraction calls for many primes, and the integers after it suggest that few will do.
        BigInteger denominator = BigInteger.Pow(3, 400);
        IEnumerable<BigInteger> numerators = [BigInteger.Pow(5, 3000), -BigInteger.Pow(5, 900), 1, 2, 3, 4, 5, 6, BigInteger.Pow(7, 900)];
        AssertLifts(new Planted([.. numerators.Select(numerator => new Rational(numerator, denominator))]), threads);
    }

    [Fact]
    public void A_proved_bound_is_reached_exactly()
    {
        for (int bits = 1; bits < 700; bits += 3)
            AssertLifts(new Planted([(BigInteger.One << bits) - 1, 1 - (BigInteger.One << bits)]) { Bound = bits });
    }

    [Fact]
    public void A_problem_without_images_ends() =>
        Assert.Null(ReconstructionLoop.Run(new Planted([1]) { SkipsAll = true }, default));

    private static BigInteger Draw(Random random, int bytes)
    {
        var digits = new byte[bytes];
        random.NextBytes(digits);
        return new BigInteger(digits);
    }

    private static void AssertLifts(Planted problem, int threads = 1)
    {
        ScaledVector lifted = Assert.Single(ReconstructionLoop.Run(problem, new WorkContext(default, threads))!);
        Assert.Equal(problem.Values, lifted.Numerators.Select(numerator => new Rational(numerator, lifted.Denominator)));
    }

    private sealed class Planted(Rational[] values) : ModularProblem
    {
        public Rational[] Values => values;

        public HashSet<uint> Skipped { get; init; } = [];

        public HashSet<uint> Unlucky { get; init; } = [];

        public bool SkipsAll { get; init; }

        public long? Bound { get; init; }

        public override long? IntegerBits => Bound;

        public override ulong Seed => 7;

        public override int[] Segments(int rank) => [values.Length];

        public override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation) =>
            [.. primes.ToArray().Select(Image)];

        private ModularImage? Image(uint prime)
        {
            uint?[] residues = [.. values.Select(value => new PrimeField(prime).Residue(value.Numerator, value.Denominator))];
            return SkipsAll || Skipped.Contains(prime) || residues.Contains(null) ? null
                : Unlucky.Contains(prime) ? new ModularImage(new uint[values.Length], Rank: 1)
                : new ModularImage([.. residues.Select(residue => residue!.Value)]);
        }
    }
}
