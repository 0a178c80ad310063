using static Rootsmith.Tests.NumberFields.Samples;

namespace Rootsmith.Tests.NumberFields;

public class NumberFieldTests
{
    private static readonly NumberField Q = NumberField.Rationals;
    private static readonly NumberField Biquadratic = Q.Extend("a", P("a^2 - 2")).Extend("b", P("b^2 - 3"));

    [Fact]
    public void Elements_obey_known_identities()
    {
        Assert.Equal(P("b - a"), Biquadratic.Inverse(P("a + b")));
        Assert.Equal(P("5 + 2a*b"), Biquadratic.Divide(P("a + b"), P("b - a")));
        Assert.Equal(P("3363 - 2378a"), Biquadratic.Pow(P("1 + a"), -10));
        Assert.Equal(P("2^500*a*y + 3z"), Biquadratic.Reduce(P("a^1001*y + b^2*z")));
        Assert.Equal(P("y^2 - 2z^2"), Biquadratic.Multiply(P("y + a*z"), P("y - a*z")));
        Assert.Equal(P("-1"), Q.Extend("i", P("i^2 + 1")).Pow(P("i"), int.MinValue + 2));
        Assert.Equal(P("2/3"), Q.Inverse(P("3/2")));
    }

    [Fact]
    public void Defining_polynomials_are_made_monic_and_reduced()
    {
        NumberField field = Q.Extend("a", P("3a^2 - 1/2")).Extend("b", P("(6a^2 - 1)*b^3 + a*b^2 - 1")).Extend("c", P("2c - a^3"));
        Assert.Equal([P("a^2 - 1/6"), P("b^2 - 6a"), P("c - a/12")], field.DefiningPolynomials);
        Assert.Equal(["a", "b", "c"], field.Generators);
        Assert.Equal(4, field.Degree);
        Assert.Equal(P("1/2"), field.Reduce(P("6 b^2 c")));
        Assert.Equal("Q(a: a^2 - 2)(b: b^2 - 3)", Biquadratic.ToString());
        Assert.Single(new HashSet<NumberField> { Q.Extend("a", P("a^2 - 2")), Q.Extend("a", P("4 - 2a^2")) });
        Assert.NotEqual(Biquadratic, Q.Extend("b", P("b^2 - 3")).Extend("a", P("a^2 - 2")));
    }

    [Fact]
    public void Arithmetic_agrees_with_rewriting_term_by_term()
    {
        var random = new Random(1);
        NumberField field = Q.Extend("a", P("5a^3 - 2/3")).Extend("b", P("(a + 1)*b^2 - 7b + a")).Extend("c", P("3c^2 - b*c - 11"));
        foreach (int bits in new[] { 0, 8, 24, 48, 72 })
        {
            Polynomial f = Sparse(random, 5, 2, field.Generators) * Integer(random, bits) + 1;
            Polynomial g = Sparse(random, 5, 2, field.Generators) * Integer(random, bits) + 1;
            Assert.Equal(Rewrite(field, f * g), field.Multiply(f, g));
            Assert.Equal(Polynomial.One, Rewrite(field, f * field.Inverse(f)));

            (f, g) = (f * X.Pow(4) + g * X + 1, g * X.Pow(2) + f);
            var (quotient, remainder) = field.DivRem(f, g, "x");
            Assert.True(remainder.Degree("x") < 2);
            Assert.Equal(Polynomial.Zero, Rewrite(field, (quotient * g) + remainder - f));
        }
    }

    [Theory]
    [InlineData("a^2 - 2", "b^2 - 8", "b - 2a", "b", "b - 2a")]
    [InlineData("4a^2 - 1", "b^2 - 3", "(2a + 1)*b", "a", "a + 1/2")]
    [InlineData("a^4 + 4", "b^2 - 3", "a^2 + 2a + 2", "a", "a^2 + 2a + 2")]
    public void A_zero_divisor_names_its_factor(string first, string second, string element, string generator, string factor)
    {
        NumberField ring = Q.Extend("a", P(first)).Extend("b", P(second));
        foreach (var action in new Func<object>[] { () => ring.Inverse(P(element)), () => ring.Gcd(X * X, P(element) * X + 1, "x") })
        {
            var error = Assert.Throws<ReducibleExtensionException>(action);
            Assert.Equal((generator, P(factor)), (error.Generator, error.Factor));
            Assert.Contains(P(factor).ToString(), error.Message);
        }

        var (zero, nonzero) = ring.Split(generator, P(factor));
        Assert.Equal(ring.Degree, zero.Degree + nonzero.Degree);
        Assert.Equal(Polynomial.Zero, zero.Reduce(P(element)));
        Assert.Equal(Polynomial.One, nonzero.Divide(P(element), P(element)));
    }

    [Fact]
    public void A_repeated_root_is_refused_at_once() =>
        Assert.Equal(P("c - a"), Assert.Throws<ReducibleExtensionException>(() => Biquadratic.Extend("c", P("c^2 - 2a*c + 2"))).Factor);

    [Fact]
    public void Bad_input_is_refused_with_its_cause()
    {
        Refused("already has a generator 'a'", () => Biquadratic.Extend("a", P("a^2 - 5")));
        Refused("'c' is constant", () => Biquadratic.Extend("c", P("(a^2 - 2)*c + 1")));
        Refused("'y' is neither", () => Biquadratic.Extend("c", P("c^2 - y")));
        Refused("'y' is neither", () => Biquadratic.Gcd(P("x - y"), X, "x"));
        Refused("'a' is a generator", () => Biquadratic.Gcd(P("a"), P("b"), "a"));
        Refused("'x' is not a generator of Q(a)(b)", () => Biquadratic.Inverse(X));
        Refused("not a proper factor", () => Biquadratic.Split("b", P("b - a")));
        Assert.Throws<DivideByZeroException>(() => Biquadratic.Inverse(P("a^2 - 2")));
        Assert.Throws<DivideByZeroException>(() => Biquadratic.DivRem(X, P("(b^2 - 3)*x"), "x"));
        Assert.Throws<ArgumentException>(() => Biquadratic.SquareFreeFactors(P("a^2 - 2"), "x"));
        Assert.Throws<LimitExceededException>(() => Biquadratic.Reduce(P("a").Pow(1_000_000_000)));
        Assert.Throws<LimitExceededException>(() => Biquadratic.Pow(P("a"), int.MaxValue));
        Assert.Throws<OperationCanceledException>(() => Biquadratic.Gcd(X, X, "x", new CancellationToken(canceled: true)));

        static void Refused(string cause, Func<object> action) =>
            Assert.Contains(cause, Assert.Throws<InvalidInputException>(action).Message);
    }

    [Fact]
    public void The_highest_tower_works_and_a_higher_one_is_refused()
    {
        NumberField field =
            Enumerable.Range(1, 255).Aggregate(Q.Extend("a0", P("a0^2 - 2")), (k, i) => k.Extend($"a{i}", P($"a{i} - a0 - {i}")));
        Assert.Equal(P("a0 - 1"), field.Inverse(P("a255 - 254")));
        Assert.Throws<LimitExceededException>(() => field.Extend("b", P("b - 1")));
    }

    private static Polynomial Rewrite(NumberField field, Polynomial f)
    {
        foreach (var (name, monic) in field.Generators.Zip(field.DefiningPolynomials).Reverse())
        {
            while (f.Degree(name) - monic.Degree(name) is >= 0 and var excess)
                f -= f.Coefficients(name)[^1] * Polynomial.Variable(name).Pow(excess) * monic;
        }

        return f;
    }
}
