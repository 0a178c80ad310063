using Rootsmith;

var result = Spectral3.Solve(a0: -64, a2: 84, a4: -21);
var stable = result.Real.MaxBy(s => s.B2)!;
Console.WriteLine($"b = ({stable.B0}, {stable["b1"]:G40}, {stable.B2.ToDouble()}) of {result.Count}, {result.Route}");

// (s + 1)^3 is special, so it is planned at run time.
var repeated = Spectral3.Solve(a0: -1, a2: 3, a4: -3);
Console.WriteLine($"{repeated.Real.MaxBy(s => s.B2)} of {repeated.Count}, {repeated.Route}");

Console.WriteLine(Circle.Solve(r: 10).Real.Single());
Console.WriteLine(PolynomialSystem.Parse("unknowns: z\nz^2 = 2").Solve().Real[1]["z"].ToString("G20"));

[PolynomialSystem("""
    unknowns: b0, b1, b2
    parameters: a0, a2, a4
    b0^2 + a0 = 0
    b1^2 - 2*b0*b2 = a2
    b2^2 - 2*b1 + a4 = 0
    """)]
public static partial class Spectral3;

[PolynomialSystem(File = "circle.poly")]
public static partial class Circle;
