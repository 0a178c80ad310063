using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Tests.Roots;

/// <summary>The searches for tight clusters and for sparse polynomials, on roots that are known by construction.</summary>
public class ClusterTests
{
    private static readonly Polynomial T = Polynomial.Variable("t");

    private readonly Random _random = new(1);

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Nested_clusters_are_parted(int threads)
    {
        int zoomed = 0;
        for (int round = 0; round < 30; round++)
        {
            Rational[] planted =
                [.. Enumerable.Range(0, 1 + (round % 3)).SelectMany(_ => Cluster(_random.Next(-9, 9) + 0.5, 2)).Distinct()];
            Polynomial f = planted.Aggregate((T - planted[0]).Pow(2) + Rational.Pow(3, -90), (product, root) => product * (T - root));
            if (round % 2 == 0 && !planted.Intersect(planted.Select(root => -root)).Any())
                (f, planted) = (f * f.Substitute("t", -T), [.. planted, .. planted.Select(root => -root)]);

            var roots = RealRoot.FindAll(Balls(f), new WorkContext(default, threads));
            zoomed += roots.Count(root => root is ZoomedRoot);
            AssertAre(planted, roots);
        }

        Assert.True(zoomed > 100);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void Complex_roots_are_found_in_a_large_cluster_on_or_off_the_axis(int height)
    {
        Rational unit = Rational.Pow(2, -150);
        (Rational Re, Rational Im)[] upper =
            [.. Enumerable.Range(0, 12).Select(i => (3 + (i * unit), height + ((1 + (i * i % 7)) * unit)))];
        Polynomial minimal = upper.Aggregate((T + 1) * (T - 3), (product, z) => product * ((T - z.Re).Pow(2) + (z.Im * z.Im)));
        BallPolynomial f = Balls(minimal), identity = new([0, 1]);
        Assert.Equal(upper, AberthSearch.Run(f, RealRoot.FindAll(f, default), default)
            .Select(root => root.Evaluate(identity, 200, default))
            .Select(ball => Assert.Single(upper, z => Holds(ball.Real, z.Re) && Holds(ball.Imaginary, z.Im))).Order());

        static bool Holds(Ball ball, Rational value) => ball.Lower.ToRational() <= value && value <= ball.Upper.ToRational();
    }

    [Fact]
    public void The_Taylor_shift_is_Horners_rule()
    {
        BigInteger large = (BigInteger.One << 95) - 1;
        foreach (int length in (int[])[0, 1, 2, 32, 33, 100])
        {
            IntegerPolynomial f = _random.GetItems([large, -large, -1, 0, large], length), expected = [];
            foreach (BigInteger coefficient in f.Reverse())
                expected = expected.MultiplyPlainly([1, 1]) + new IntegerPolynomial([coefficient]);
            Assert.Equal(expected.Coefficients, TaylorShift.ByOne(f, default).Coefficients);
        }
    }

    [Fact]
    public void The_sparse_search_agrees_with_Descartes_rule()
    {
        int roots = 0;
        for (int round = 0; round < 40; round++)
        {
            var coefficients = new BigInteger[257];
            foreach (int power in Enumerable.Range(0, round % 5).Select(_ => _random.Next(256)).Append(0).Append(256))
                coefficients[power] = (BigInteger)(_random.Next(-99, 99) | 1) << (_random.Next(3) * _random.Next(40));
            var f = new BallPolynomial(coefficients);
            foreach (var (ring, side) in NewtonPolygon.Rings(f).SelectMany(ring => new[] { (ring, 1), (ring, -1) }))
            {
                if (SparseSearch.TryIsolate(f, ring, side, default) is not { } sparse)
                    continue;
                var jobs = new JobStack();
                var dense = new DescartesSearch(f, Chart.Centred(f, ring, side), jobs, default);
                jobs.Run(default);
                Assert.Equal(Values(dense.Intervals), Values(sparse));
                roots += sparse.Count;
            }

            string[] Values(List<RootInterval> intervals) => [.. intervals
                .Select(interval => $"{new IntervalRoot(f, interval).Enclose(80, default).Root.ToDouble():G12}").Order()];
        }

        Assert.True(roots > 40);
    }

    [Theory]
    [InlineData(5, 1, 40_000)]
    [InlineData(1_000, 400, 60)]
    public void Horner_on_balls_encloses_the_value_tightly(int degree, int gap, int bits)
    {
        IntegerPolynomial f =
            [.. Enumerable.Range(0, degree + 1).Select(i => i % gap == 0 || i == degree - 1 ? (BigInteger)(7 - (3 * i)) : 0)];
        var polynomial = new BallPolynomial(f);
        foreach (Rational imaginary in (Rational[])[0, new(5, 7)])
        {
            var z = new ComplexBall(
                Ball.FromRational(new(-2, 3), 2 * bits), imaginary.IsZero ? default : Ball.FromRational(imaginary, 2 * bits));
            var (re, im) = f.Reverse().Aggregate(
                (Re: Rational.Zero, Im: Rational.Zero),
                (sum, c) => ((sum.Re * -2 / 3) - (sum.Im * imaginary) + c, (sum.Re * imaginary) + (sum.Im * -2 / 3)));
            ComplexBall value = polynomial.Evaluate(z, bits);
            Assert.InRange(re, value.Real.Lower.ToRational(), value.Real.Upper.ToRational());
            Assert.InRange(im, value.Imaginary.Lower.ToRational(), value.Imaginary.Upper.ToRational());
            Assert.True(value.Error <= polynomial.Size(z.Log2Size) - bits + 2);
        }
    }

    private static BallPolynomial Balls(Polynomial f) => new(
        new IntegerPolynomial([.. (f * f.CommonDenominator()).Coefficients("t").Select(c => c.ConstantTerm.Numerator)]).PrimitivePart());

    // Each root's interval holds just one planted root, and its enclosures hold that one and the slope there.
    private static void AssertAre(Rational[] planted, List<RealRoot> roots)
    {
        Assert.Equal(planted.Order(), roots.Select(root =>
        {
            var (lower, upper) = root.Ends();
            Rational value = Assert.Single(planted, candidate => lower.ToRational() <= candidate && candidate <= upper.ToRational());
            Rational slope = root.Polynomial.Derivative.Exact.Reverse().Aggregate(Rational.Zero, (sum, c) => (sum * value) + c);
            RootEnclosure enclosure = root.Enclose(80, default);
            Assert.InRange(value, enclosure.Root.Lower.ToRational(), enclosure.Root.Upper.ToRational());
            Assert.InRange(slope, enclosure.Slope.Lower.ToRational(), enclosure.Slope.Upper.ToRational());
            return value;
        }).Order());
    }

    private IEnumerable<Rational> Cluster(Rational centre, int levels) => levels == 0 ? [centre] : Enumerable.Range(0, _random.Next(1, 4))
        .SelectMany(_ => Cluster(
            centre + (_random.Next(-99, 99) * Rational.Pow(2, levels == 2 ? -60 : -170) / _random.Next(1, 4)), levels - 1));
}
