using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>A member of a family, with all its solutions.</summary>
internal sealed record SolvedMember(double[] Values, PointList Solutions);

/// <summary>
/// A way from a system with known solutions, at s = 1, to the member with the given values, at s = 0. From another member the parameters
/// move on a line (Morgan and Sommese, Appl. Math. Comput. 29, 1989). Without one the start is xᵢ^dᵢ = 1, with the degrees of the
/// equations, and the system is (1 - s) F + s (xᵈ - 1).
/// </summary>
/// <remarks>
/// Solutions meet at finitely many s, mostly real ones. So s follows an arc through the complex plane: s = τ / (τ + γ (1 - τ)).
/// </remarks>
internal readonly ref struct Homotopy
{
    // The arguments of γ, in radians. They bulge to both sides, and have no simple relation to each other or to π.
    private static readonly double[] Angles = [1.1, -0.8, 1.7];

    // Longer steps let more than one path in a hundred jump to another.
    private const double FirstContraction = 0.04;

    private readonly ReadOnlySpan<double> _values;
    private readonly SolvedMember? _start;
    private readonly int[] _degrees;
    private readonly Complex _gamma;

    /// <param name="code">The family.</param>
    /// <param name="values">The member to solve.</param>
    /// <param name="start">Another member, if one is solved.</param>
    /// <param name="attempt">From 0 to <see cref="Attempts"/> - 1. Later ones take another arc, with shorter steps.</param>
    public Homotopy(EquationCode code, ReadOnlySpan<double> values, SolvedMember? start, int attempt)
    {
        _values = values;
        (_start, _degrees, _gamma) = (start, code.Equations.Degrees, Complex.FromPolarCoordinates(1, Angles[attempt]));
        PathCount = start?.Solutions.Count ?? code.Equations.BezoutNumber;
        Contraction = FirstContraction / (1 + (3 * attempt));
    }

    public static int Attempts => Angles.Length;

    public int PathCount { get; }

    /// <summary>The second Newton correction of a step should be about this fraction of the first.</summary>
    public double Contraction { get; }

    /// <summary>Whether to stop at the first path that is lost.</summary>
    public bool AllowsNoLoss { get; init; }

    /// <summary>
    /// A path that has not arrived at this τ is given up. Paths from xᵈ = 1 often lead to infinity, while those from another member
    /// rarely do, and need very small τ when the values differ much in size.
    /// </summary>
    public double LeastTime => _start is null ? 1e-10 : 1e-24;

    public void WriteStart(int path, Span<Complex> point)
    {
        _start?.Solutions[path].CopyTo(point);
        for (int i = 0; _start is null && i < point.Length; path /= _degrees[i++])
            point[i] = Complex.FromPolarCoordinates(1, Math.Tau * (path % _degrees[i]) / _degrees[i]);
    }

    public void Prepare(Evaluator<SimdComplex> system) => system.Load(_values);

    /// <summary>Sets the coefficients for these times, and returns s.</summary>
    [MethodImpl(Kernel.Hot)]
    public SimdComplex MoveTo(Vector<double> time, Evaluator<SimdComplex> system)
    {
        SimdComplex divisor = SimdComplex.AddScaled(SimdComplex.FromReal(time), SimdComplex.All(_gamma), Vector<double>.One - time);
        SimdComplex s = SimdComplex.Reciprocal(divisor) * time;
        if (_start is null)
            return s;

        Span<SimdComplex> parameters = system.Parameters;
        ReadOnlySpan<double> from = _start.Values, to = _values;
        for (int i = 0; i < parameters.Length; i++)
            parameters[i] = SimdComplex.AddScaled(SimdComplex.Constant(to[i]), s, Vector.Create(from[i] - to[i]));
        system.ComputeCoefficients();
        return s;
    }

    /// <summary>Turns the values of F, and its Jacobian unless that is empty, into those of the homotopy at s.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Blend(SimdComplex s, ReadOnlySpan<SimdComplex> point, Span<SimdComplex> values, Span<SimdComplex> jacobian)
    {
        if (_start is null)
            BlendWithPowers(s, point, values, jacobian);
    }

    [MethodImpl(Kernel.Hot)]
    private void BlendWithPowers(SimdComplex s, ReadOnlySpan<SimdComplex> point, Span<SimdComplex> values, Span<SimdComplex> jacobian)
    {
        SimdComplex rest = SimdComplex.Constant(1) - s;
        foreach (ref SimdComplex entry in jacobian)
            entry *= rest;
        for (int i = 0; i < point.Length; i++)
        {
            // s x^(d - 1), by squaring.
            SimdComplex power = s, square = point[i];
            for (int exponent = _degrees[i] - 1; exponent != 0; exponent >>= 1, square *= square)
                power = (exponent & 1) != 0 ? power * square : power;
            values[i] = (values[i] * rest) + (power * point[i]) - s;
            if (!jacobian.IsEmpty)
                jacobian[(i * point.Length) + i] += power * Vector.Create((double)_degrees[i]);
        }
    }
}
