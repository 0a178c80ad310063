using Rootsmith.Control;

namespace Rootsmith.Tests;

/// <summary>The main calls in each of the ways that a programmer might spell them. This project sees no internals.</summary>
public partial class UsageTests
{
    private static readonly PolynomialSystem Circle = PolynomialSystem.Parse("unknowns: x, y\nx^2 + y^2 = 25\n4x = 3y");

    [Fact]
    public void Values_go_in_by_name_position_or_list()
    {
        Rational[] array = [-64, 84, -21];
        SolveResult[] results =
        [
            Cubic.Solve(a0: -64, a2: 84, a4: -21),
            Cubic.Solve(a4: -21L, a0: -64.0, a2: 84m),
            Cubic.Solve(new BigInteger(-64), 84f, Rational.Parse("-2.1e1")),
            Cubic.Solve([-64, 84, -21]),
            Cubic.Solve(array),
            Cubic.Solve(array.AsSpan(), options: default),
            Cubic.Solve(-64, 84, -21, new() { Threads = 2 }),
            Cubic.Solve([-64, 84, -21], new() { Threads = 2 }),
            Cubic.PolynomialSystem.Solve(array),
            Cubic.PolynomialSystem.Solve(-64, 84m, -21.0),
            Cubic.PolynomialSystem.Solve([-64, 84, -21], CancellationToken.None),
            Cubic.PolynomialSystem.Solve(new Dictionary<string, Rational> { ["a4"] = -21, ["a2"] = 84, ["a0"] = -64 }),
        ];
        Assert.All(results, result =>
        {
            Assert.Equal((SolutionKind.Finite, 0, 8, 8), (result.Kind, result.Dimension, result.Count, result.CountWithMultiplicity));
            Assert.Equal((SolveRoute.Generated, Certainty.Checked), (result.Route, result.Certainty));
            Assert.Equal("b0 = 8, b1 = 14, b2 = 7", $"{result.Real.MaxBy(s => s["b2"])}");
        });
    }

    [Fact]
    public void Coordinates_compare_with_ordinary_numbers()
    {
        var result = Cubic.Solve(a0: -64, a2: 84, a4: -21);
        var stable = result.Real.MaxBy(s => s.B2)!;
        Assert.True(stable.B2 == 7 && 7L == stable.B2 && stable.B2 == 7m && stable.B2 < 7.5 && stable.B2 > new Rational(20, 3));
        Assert.True(stable.B2.Equals(7) && stable.B2.CompareTo(stable.B1) < 0 && stable.B2 == result.Real.Max(s => s.B2));
        Assert.Equal(7, stable.B2);
        Assert.Equal(7.0, stable.B2.ToDouble());
        Assert.True(stable.B2.TryGetRational(out Rational seven));
        Assert.Equal(7, seven);
        Assert.Equal("14 14.00", $"{stable["b1"]:G40} {stable.B1:F2}");
#pragma warning disable CA1305 // This overload is under test, and it uses the invariant culture.
        Assert.Equal("b0 = 8.0, b1 = 14.0, b2 = 7.0", stable.ToString("F1"));
#pragma warning restore CA1305

        var complex = result.Complex.Single(s => s.B2 == 7);
        Assert.Equal(1, complex.Multiplicity);
        Assert.Equal(14, complex["b1"]);
        Assert.Equal(new Complex(8, 0), (Complex)complex.B0);
        Assert.Equal(8, result.Representation.MinimalPolynomial.TotalDegree);
        Assert.Equal(["b0", "b1", "b2"], result.Representation.ShapeForm().Keys);
    }

    [Fact]
    public void Options_are_spelled_out_or_are_just_a_token()
    {
        Assert.All(
            [Circle.Solve(), Circle.Solve([]), Circle.Solve(new SolveOptions { Threads = 2 }), Circle.Solve(new() { Threads = 2 })],
            result => Assert.Equal([-3, 3], result.Real.Select(s => s["x"].ToDouble())));
        Assert.Equal([2, 2], [Root.Solve().Count, Root.Solve(new() { Threads = 2 }).Count]);
        SolveOptions options = new() { Certainty = Certainty.Proved, Progress = new Progress<SolveProgress>() };
        Assert.Equal(Certainty.Proved, Cubic.Solve(-64, 84, -21, options).Certainty);
        Assert.Equal(default, new SolveOptions { Threads = 1 });

        var stop = new CancellationToken(canceled: true);
        Assert.ThrowsAny<OperationCanceledException>(() => Cubic.Solve(-64, 84, -21, new SolveOptions { CancellationToken = stop }));
        Assert.ThrowsAny<OperationCanceledException>(() => Cubic.Solve(-64, 84, -21, stop));
        Assert.ThrowsAny<OperationCanceledException>(() => Circle.Solve(stop));
        Assert.ThrowsAny<OperationCanceledException>(() => Circle.GroebnerBasis("lex", stop));
        Assert.ThrowsAny<OperationCanceledException>(() => Cubic.PolynomialSystem.ClosedForm("b2", stop));
    }

    [Fact]
    public void Polynomials_mix_with_numbers_bases_and_fields()
    {
        Polynomial x = Polynomial.Variable("x"), a = Polynomial.Variable("a");
        Assert.Equal(Polynomial.Parse("x^2/2 - 1/10"), 0.5 * x * x - 0.1m);
        Assert.Equal(Polynomial.Parse("a^2 - 2"), Polynomial.Resultant(x - a, x * x - 2, "x"));
        Assert.Equal(x - a, NumberField.Rationals.Extend("a", a * a - 2).Gcd(x * x - 2, (x - a) * (x + 1), "x"));

        GroebnerBasis basis = Circle.GroebnerBasis("lex");
        Assert.Equal([Polynomial.Parse("y^2 - 16"), Polynomial.Parse("x - 3/4*y")], basis.Polynomials);
        Assert.Equal(9, basis.NormalForm(x * x));
    }

    [Fact]
    public void Control_takes_arrays_or_lists_of_doubles()
    {
        double[] spectrum = [4, -5, 1];
        Assert.Equal([2.0, 3, 1], Spectral.FactorContinuous(spectrum));
        Assert.Equal([2.0, 1], Spectral.FactorDiscrete([5, 2]));
        Assert.Equal([1.0, 2], Lqr.Continuous(new double[,] { { 0, 1 }, { 0, 0 } }, [0, 1], new double[,] { { 1, 0 }, { 0, 2 } }, 1).Gain);
        Assert.Equal(1.5, Lqr.Discrete(a: new double[,] { { 2 } }, b: [1], q: new double[,] { { 0 } }, r: 1).Gain[0]);
    }

    [PolynomialSystem("""
        unknowns: b0, b1, b2
        parameters: a0, a2, a4
        b0^2 + a0 = 0
        b1^2 - 2*b0*b2 = a2
        b2^2 - 2*b1 + a4 = 0
        """)]
    private static partial class Cubic;

    [PolynomialSystem("unknowns: x; x^2 = 2")]
    private static partial class Root;
}
