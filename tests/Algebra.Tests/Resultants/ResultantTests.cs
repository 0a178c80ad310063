using Rootsmith.Resultants;
using Rootsmith.Tests.NumberFields;
using static Rootsmith.Tests.NumberFields.Samples;

namespace Rootsmith.Tests.Resultants;

public class ResultantTests
{
    public static TheoryData<int, int> Stretches => Samples.Stretches;

    [Theory]
    [InlineData("0", "x + 1", "0")]
    [InlineData("3", "y", "1")]
    [InlineData("y/2", "x^3 + 1", "y^3/8")]
    [InlineData("x^3 + 1", "-2", "-8")]
    [InlineData("x - a", "x - b", "a - b")]
    [InlineData("x^2 + y^2 - 1", "x*y - 1", "y^4 - y^2 + 1")]
    [InlineData("x*y", "x^2 + x*z", "0")]
    [InlineData("x^2000 - 1", "x + 1/2", "1/2^2000 - 1")]
    [InlineData("x - (a*b*c*d)^100", "x^3 - e", "(a*b*c*d)^300 - e")]
    [InlineData("x^2 - 10^30000", "x^2 - 3", "(10^30000 - 3)^2")]
    public void Known_resultants(string f, string g, string expected) => Assert.Equal(P(expected), Polynomial.Resultant(P(f), P(g), "x"));

    [Theory]
    [InlineData("7y", "0")]
    [InlineData("y*x + 1", "1")]
    [InlineData("y*x^3", "0")]
    [InlineData("a*x^2 + b*x + c", "b^2 - 4a*c")]
    [InlineData("a*x^3 + b*x^2 + c*x + d", "b^2 c^2 - 4a*c^3 - 4b^3 d - 27a^2 d^2 + 18a*b*c*d")]
    [InlineData("x^4 + p*x + q", "256q^3 - 27p^4")]
    [InlineData("x^5 + p*x + q", "256p^5 + 3125q^4")]
    [InlineData("x^41 + p*x + q", "40^40 p^41 + 41^41 q^40")]
    [InlineData("x^2/2 - 1/3", "2/3")]
    public void Known_discriminants(string f, string expected) => Assert.Equal(P(expected), Polynomial.Discriminant(P(f), "x"));

    [Theory]
    [InlineData(4, 16)]
    [InlineData(5, 59)]
    [InlineData(6, 246)]
    [InlineData(7, 1103)]
    public void The_general_discriminant_is_the_product_of_squared_differences(int degree, int terms)
    {
        Polynomial general = Polynomial.Discriminant(P(string.Join('+', Enumerable.Range(0, degree + 1).Select(i => $"c{i}*x^{i}"))), "x");
        Assert.Equal(terms, general.TermCount);

        int[] roots = [.. Enumerable.Range(1, degree).Select(i => (i * i) - 7)];
        var point = roots.Aggregate(P("3"), (f, root) => f * (X - root)).Coefficients("x").Index();
        BigInteger differences =
            roots.SelectMany(r => roots.Where(s => s < r).Select(s => (BigInteger)(r - s))).Aggregate(BigInteger.Multiply);
        Assert.Equal(
            BigInteger.Pow(3, (2 * degree) - 2) * differences * differences,
            general.Evaluate(point.ToDictionary(c => $"c{c.Index}", c => c.Item.ConstantTerm)));
    }

    [Theory]
    [InlineData(32, 32)]
    [InlineData(52, 31)]
    [InlineData(40, 63)]
    [InlineData(112, 112)]
    public void At_Kazakovs_sizes_it_is_the_Sylvester_determinant(int m, int n)
    {
        var random = new Random(m);
        BigInteger[] f = Dense(random, m), g = Dense(random, n);
        Rational resultant = Polynomial.Resultant(InX(f), InX(g), "x").ConstantTerm;
        if (m + n <= 64)
            Assert.Equal(Sylvester.Determinant(f, g), resultant);
        Assert.Equal(Sylvester.DeterminantModulo(f, g), Sylvester.Residue(resultant.Numerator));
    }

    [Fact]
    public void At_degree_1000_it_agrees_with_PARI()
    {
        // The sign, length and residue are those of polresultant in PARI/GP.
        BigInteger resultant = Polynomial.Resultant(Cubes(7919), Cubes(104729), "x").ConstantTerm.Numerator;
        BigInteger modulus = BigInteger.Pow(10, 40) + 121;
        Assert.Equal((1, 38449L), (resultant.Sign, BigInteger.Abs(resultant).GetBitLength()));
        Assert.Equal(P("3754813320321032146976299856874151909063"), ((resultant % modulus) + modulus) % modulus);

        static Polynomial Cubes(BigInteger scale) =>
            InX(Enumerable.Range(0, 1001).Select(i => (((scale * i * i * i) + 1) % 130003) - 65001));
    }

    [Theory]
    [MemberData(nameof(Stretches))]
    public void Primes_that_divide_leading_coefficients_do_no_harm(int first, int count)
    {
        var random = new Random(first);
        BigInteger bad = PrimeProduct(first, count), big = Integer(random, 680);
        (BigInteger[] F, BigInteger[] G)[] pairs =
        [
            ([big, 1, 2, bad], [5, 3, 1]), ([1, 2, 3, 1], [big, 3, bad]), ([big, 1, 2, bad], [5, 3, -bad]),
            ([big, bad, 0, 1], [0, 0, 1]), ([big, 1], [big + bad, 1]), ([bad, bad, bad], [big, 1, 1, 1]),
        ];
        foreach (var (f, g) in pairs)
            Assert.Equal(Sylvester.Determinant(f, g), Polynomial.Resultant(InX(f), InX(g), "x"));
        Assert.Equal(P("y^2") - (4 * bad * big), Polynomial.Discriminant((bad * X * X) + (P("y") * X) + big, "x"));
    }

    [Fact]
    public void Sparse_operands_with_gaps_in_their_remainders_agree_with_the_determinant()
    {
        var random = new Random(2);
        for (int round = 0; round < 400; round++)
        {
            BigInteger[] f = Gappy(), g = Gappy();
            Assert.Equal(Sylvester.Determinant(f, g), Polynomial.Resultant(InX(f), InX(g), "x"));
        }

        BigInteger[] Gappy() => [.. Enumerable.Range(0, random.Next(10)).Select(_ => random.Next(-3, 4) / 2), random.Next(2) * 5 - 2];
    }

    [Fact]
    public void Interpolation_and_expansion_agree()
    {
        var random = new Random(3);
        for (int round = 0; round < 120; round++)
        {
            string[] names = new[] { "x", "y", "z", "w" }[..(2 + (round % 3))];
            Polynomial f = Sparse(random, 5, 6 - names.Length, names) + 100, g = Sparse(random, 4, 6 - names.Length, names) + X;
            var expansion = new BezoutExpansion(long.MaxValue, default);
            Assert.Equal(expansion.Resultant([.. f.Coefficients("x")], [.. g.Coefficients("x")]), Polynomial.Resultant(f, g, "x"));
        }
    }

    [Fact]
    public void Limits_and_cancellation_are_reported()
    {
        Assert.Throws<LimitExceededException>(() => Polynomial.Resultant(X.Pow(1_000_000_000), X + 1, "x"));
        Assert.Throws<OperationCanceledException>(() => Polynomial.Discriminant(X * X, "x", new CancellationToken(canceled: true)));
    }

    private static BigInteger[] Dense(Random random, int degree) =>
        [.. Enumerable.Range(0, degree).Select(_ => random.Next(-65000, 65001)), random.Next(1, 65001)];
}
