using Rootsmith;
using Rootsmith.Control;

// (s + 1)(s + 2), in floating point and then through the generator, which comes with this package too.
Console.WriteLine(string.Join(" ", Spectral.FactorContinuous([4.0, -5.0, 1.0])));
Console.WriteLine(string.Join(" ", Quadratic.Factor(a0: 4, a2: -5).Coefficients));

// For the double integrator with Q = diag(1, 2), the Riccati equation gives k = (1, 2).
Console.WriteLine(string.Join(
    " ", Lqr.Continuous(new double[,] { { 0, 1 }, { 0, 0 } }, [0, 1], new double[,] { { 1, 0 }, { 0, 2 } }, 1).Gain));

[SpectralFactorization(Degree = 2)]
internal static partial class Quadratic;
