using Rootsmith;
using Rootsmith.Control;

// Either library may be the first to need the others.
if (args is ["control"])
    Control();
foreach (string line in Solver().Concat(Algebra()).Concat(Control()))
    Console.WriteLine(line);

static string[] Solver()
{
    var result = Cubic.Solve(-64, 84, -21, new SolveOptions { Certainty = Certainty.Proved });
    var stable = result.Real.MaxBy(s => s.B2)!;
    var roots = PolynomialSystem.Parse("unknowns: z\n(z^2 - 2)*(z^2 + 4) = 0").Solve();
    AlgebraicNumber root = roots.Real[1]["z"];
    return
    [
        $"{result}; {stable}; {result.Route}; {result.Certainty}",
        $"{Cubic.Factor(-1, 3, -3)}; {Cubic.SolveMany([[-64, 84, -21]])[0].Complex.Count}",
        $"{Cubic.ClosedForm.MinimalPolynomial.Evaluate(("a0", -64), ("a2", 84), ("a4", -21), ("b2", 7))}",
        $"{root:G20} {root * root == 2} {roots.Complex[1]["z"].Conjugate()} {roots.Representation.MinimalPolynomial.TotalDegree}",
    ];
}

static string[] Algebra()
{
    NumberField field = NumberField.Rationals.Extend("a", Polynomial.Parse("a^2 - 2"));
    string refusal = "";
    try
    {
        PolynomialSystem.Parse("unknowns: x\nx + q");
    }
    catch (InvalidInputException error)
    {
        refusal = $"{error.Id} {error.Line} {error.Column}";
    }

    return
    [
        $"{new Rational(1, 3) + Rational.Parse("0.5")} {(int)new Rational(7, 2)} {refusal}",
        $"{field.Inverse(Polynomial.Parse("a + 1"))}; {Polynomial.Discriminant(Polynomial.Parse("x^2 + p*x + q"), "x")}",
        $"{PolynomialSystem.Parse("unknowns: x, y\nx^2 = y\nx*y = 1").GroebnerBasis("lex").Polynomials[0]}",
    ];
}

static string[] Control() =>
[
    string.Join(" ", Spectral.FactorContinuous([4.0, -5.0, 1.0])),
    string.Join(" ", Lqr.Continuous(new double[,] { { 0, 1 }, { 0, 0 } }, [0, 1], new double[,] { { 1, 0 }, { 0, 2 } }, 1).Gain),
];

[SpectralFactorization(Degree = 3, ClosedForm = "b2")]
internal static partial class Cubic;
