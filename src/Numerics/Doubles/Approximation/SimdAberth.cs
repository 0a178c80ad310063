using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// The kernel of Aberth's method in doubles, with one root in each lane: Newton's method, in which each approximation is repelled by all
/// the others so that no two reach the same root. <see cref="Roots.AberthSearch"/> is for exact coefficients and any precision, and
/// takes a hundred times as long on a small polynomial.
/// </summary>
internal sealed class SimdAberth(int degree)
{
    // A step below a hundredth of the distance to the next root leaves an error of a millionth of it, as convergence is cubic.
    private const double Tolerance = 1e-2;

    private readonly int _iterations = Iterations(degree);
    private readonly Complex[] _directions = Directions(degree);
    private readonly SimdArray<SimdComplex> _roots = new(Blocks(degree));
    private readonly bool[] _isDone = new bool[Blocks(degree)];

    /// <summary>The approximations. Spare lanes of the last vector repeat the last one.</summary>
    public ReadOnlySpan<SimdComplex> Roots => _roots.Span;

    public static int Blocks(int count) => (count + Vector<double>.Count - 1) / Vector<double>.Count;

    /// <summary>The limit. Real roots need about half as many iterations as there are roots, from a start on circles.</summary>
    public static int Iterations(int count) => 20 + count;

    /// <summary>
    /// Turns by the golden angle spread any run of consecutive points evenly around a circle. The offset breaks the symmetry of the axes.
    /// </summary>
    public static Complex[] Directions(int count) =>
        [.. Enumerable.Range(0, count).Select(i => Complex.FromPolarCoordinates(1, 0.7 + (i * Math.PI * (3 - Math.Sqrt(5)))))];

    /// <summary>Approximates all roots of a polynomial with ascending coefficients.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Solve(ReadOnlySpan<double> coefficients)
    {
        Start(coefficients);
        Span<bool> isDone = _isDone;
        isDone.Clear();
        for (int iteration = 0, left = isDone.Length; left > 0 && iteration < _iterations; iteration++)
        {
            for (int block = 0; block < isDone.Length; block++)
            {
                if (isDone[block])
                    continue;

                SimdComplex z = Roots[block], value = SimdComplex.Constant(coefficients[^1]), slope = default;
                for (int k = coefficients.Length - 2; k >= 0; k--)
                {
                    slope = (slope * z) + value;
                    value *= z;
                    value.Real += Vector.Create(coefficients[k]);
                }

                if (isDone[block] = IsSmall(Step(block, value, slope, out Vector<double> crowding), crowding, Tolerance))
                    left--;
            }
        }
    }

    /// <summary>Whether each lane's step is below this fraction of the distance to the next root, or is not a number.</summary>
    [MethodImpl(Kernel.Inline)]
    public static bool IsSmall(SimdComplex step, Vector<double> crowding, double fraction) =>
        !Vector.GreaterThanAny(step.SquaredModulus * crowding, Vector.Create(fraction * fraction));

    /// <summary>Moves one vector of roots, given a function and its derivative there, and returns what was subtracted.</summary>
    /// <param name="block">Which vector.</param>
    /// <param name="value">The function.</param>
    /// <param name="slope">Its derivative.</param>
    /// <param name="crowding">The sum of 1 / distance² over the other roots, which the nearest one dominates.</param>
    [MethodImpl(Kernel.Inline)]
    public SimdComplex Step(int block, SimdComplex value, SimdComplex slope, out Vector<double> crowding)
    {
        ref SimdComplex roots = ref _roots.First;
        SimdComplex z = Unsafe.Add(ref roots, block), repulsion = default;
        Vector<double> total = default;
        for (int j = 0; j < degree; j++)
        {
            // The real parts of a vector of roots are followed by its imaginary parts. The root itself, at distance 0, takes no part.
            ref double real = ref Unsafe.Add(ref Unsafe.As<SimdComplex, double>(ref roots), j + (j & -Vector<double>.Count));
            SimdComplex gap = z - new SimdComplex(Vector.Create(real), Vector.Create(Unsafe.Add(ref real, Vector<double>.Count)));
            Vector<double> square = gap.SquaredModulus;
            Vector<double> weight = (Vector<double>.One / square) & Vector.GreaterThan<double>(square, default);
            (repulsion, total) = (SimdComplex.AddScaled(repulsion, gap, weight), total + weight);
        }

        repulsion.Imaginary = -repulsion.Imaginary;
        SimdComplex divisor = slope - (value * repulsion);

        // Scaling first keeps the square of the divisor in range.
        Vector<double> scale = Vector<double>.One / divisor.Magnitude;
        SimdComplex step = value * scale * SimdComplex.Reciprocal(divisor * scale);
        Unsafe.Add(ref roots, block) = z - step;
        crowding = total;
        return step;
    }

    /// <summary>
    /// Starts on the circles of the Newton polygon: an edge of the upper convex hull of the points (k, log |cₖ|) spans as many roots as
    /// powers, and its slope gives their modulus. The bits of a double serve as its logarithm.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Start(ReadOnlySpan<double> coefficients)
    {
        const double LeastRadius = 1e-100, GreatestRadius = 1e100;
        double one = BitConverter.DoubleToInt64Bits(1);
        Span<SimdComplex> roots = _roots.Span;
        for (int corner = 0; corner < degree;)
        {
            int next = degree;
            double steepest = double.NegativeInfinity, height = Logarithm(coefficients[corner]);
            for (int k = corner + 1; k <= degree; k++)
            {
                double slope = (Logarithm(coefficients[k]) - height) / (k - corner);
                (next, steepest) = slope >= steepest ? (k, slope) : (next, steepest);
            }

            double radius =
                BitConverter.Int64BitsToDouble((long)Math.Clamp(one - steepest, Logarithm(LeastRadius), Logarithm(GreatestRadius)));
            for (; corner < next; corner++)
                SimdComplex.Set(ref roots[corner / Vector<double>.Count], corner, _directions[corner] * radius);
        }

        for (int spare = degree; spare % Vector<double>.Count != 0; spare++)
            SimdComplex.Set(ref roots[^1], spare, SimdComplex.Get(roots[^1], degree - 1));

        static double Logarithm(double value) => BitConverter.DoubleToInt64Bits(Math.Abs(value));
    }
}
