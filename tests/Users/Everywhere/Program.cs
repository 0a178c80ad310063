// The same answers on every platform: with the JIT, as native code, on Arm and in WebAssembly.
using System.Text.Json;
using System.Text.Json.Serialization;
using Rootsmith;
using Rootsmith.Control;

if (args is ["width"])
{
    Console.WriteLine(System.Runtime.Intrinsics.X86.Avx2.IsSupported ? 256 : 128);
    return;
}

// Several times, because a runtime compiles hot code anew. The real solutions have three ones and the roots of x^2 + 3x + 1.
for (int round = 0; round < 3; round++)
{
    SolveResult cyclic = PolynomialSystem.Parse("""
        unknowns: a, b, c, d, e
        a + b + c + d + e = 0
        a*b + b*c + c*d + d*e + e*a = 0
        a*b*c + b*c*d + c*d*e + d*e*a + e*a*b = 0
        a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c = 0
        a*b*c*d*e = 1
        """).Solve();
    Console.WriteLine($"{cyclic}, from {cyclic.Real[0]["a"]:G30}");
}

// (s + 1)(s + 2)(s + 4), and then with its zeros 10^1000 times as far out, for the long arithmetic.
Console.WriteLine(Spectral3.Solve(a0: -64, a2: 84, a4: -21).Real.MaxBy(s => s.B2));
Rational far = Rational.Pow(10, 1000);
Console.WriteLine(Spectral3.Solve(-64 * Rational.Pow(far, 6), 84 * Rational.Pow(far, 4), -21 * far * far).Real.MaxBy(s => s.B2));

// In doubles: the stable factor of s^6 - 1 is s^3 + 2s^2 + 2s + 1, and that of s^6 - 8 has the coefficients sqrt(8), 4 and sqrt(8).
foreach (double a0 in new[] { -1.0, -8.0 })
{
    var stable = Spectral3.SolveReal(a0, a2: 0.0, a4: 0.0).MaxBy(point => (point.B2, point.B0));
    Console.WriteLine($"{stable.B0} {stable.B1} {stable.B2}");
}

var cubeRoots = PolynomialSystem.Parse("unknowns: z\nz^3 = 2").Solve().Complex;
ComplexAlgebraicNumber z = cubeRoots[0]["z"];
Console.WriteLine($"{z:G20} {z * z * z == 2}");

var saved = new Saved(new Rational(22, 7), Polynomial.Parse("x^2 - 1/3"), z.Real, z);
Console.WriteLine(saved == JsonSerializer.Deserialize(JsonSerializer.Serialize(saved, Stored.Default.Saved), Stored.Default.Saved));

// For the double integrator with Q = diag(1, 2), the Riccati equation gives k = (1, 2).
Console.WriteLine(string.Join(
    " ", Lqr.Continuous(new double[,] { { 0, 1 }, { 0, 0 } }, [0, 1], new double[,] { { 1, 0 }, { 0, 2 } }, 1).Gain));

[PolynomialSystem("""
    unknowns: b0, b1, b2
    parameters: a0, a2, a4
    b0^2 + a0 = 0
    b1^2 - 2*b0*b2 = a2
    b2^2 - 2*b1 + a4 = 0
    """)]
internal static partial class Spectral3;

internal sealed record Saved(Rational Ratio, Polynomial Polynomial, AlgebraicNumber Real, ComplexAlgebraicNumber Complex);

[JsonSerializable(typeof(Saved))]
internal sealed partial class Stored : JsonSerializerContext;
