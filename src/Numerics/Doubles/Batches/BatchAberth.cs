using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>The kernel of Aberth's method, as in <see cref="SimdAberth"/>, but with one real polynomial in each lane.</summary>
internal sealed class BatchAberth(int degree)
{
    // A step below this fraction of the gap to the next root leaves its cube, and the last step squares that.
    private const double Tolerance = 0.05;

    // A double's bits, shifted right by this, are an integer that a double holds exactly, and that serves as its logarithm.
    private const int Shift = 12;

    // The double 2⁵². An integer below that, written into its fraction, is added to it.
    private const double Offset = 1L << 52;

    private readonly SimdArray<SimdComplex> _roots = new(degree), _repulsions = new(degree);
    private readonly SimdArray<SimdComplex> _values = new(degree), _derivatives = new(degree);
    private readonly SimdArray<Vector<double>> _crowding = new(degree), _heights = new(degree + 1), _slopes = new(degree);
    private readonly double[] _reciprocals = [.. Enumerable.Range(1, degree).Select(k => 1.0 / k)];
    private readonly Complex[] _directions = SimdAberth.Directions(degree);

    public ReadOnlySpan<SimdComplex> Roots => _roots.Span;

    /// <summary>For each root, the sum of 1 / distance² over the others, which the nearest one dominates.</summary>
    public ReadOnlySpan<Vector<double>> Crowding => _crowding.Span;

    /// <summary>Approximates all roots. The coefficients ascend.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Solve(ReadOnlySpan<Vector<double>> coefficients)
    {
        Start(coefficients);
        for (int iteration = SimdAberth.Iterations(degree); iteration > 0; iteration--)
        {
            Repel();
            Evaluate(coefficients);
            if (Step())
                break;
        }

        // The repulsions hardly change now, so one more step doubles the digits without new ones.
        Evaluate(coefficients);
        Step();
    }

    /// <summary>a x + b y + c, where x is the last to be known.</summary>
    [MethodImpl(Kernel.Inline)]
    public static Vector<double> Recur(Vector<double> a, Vector<double> x, Vector<double> b, Vector<double> y, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, x, Vector.MultiplyAddEstimate(b, y, c));

    [MethodImpl(Kernel.Inline)]
    private static Vector<double> Logarithm(Vector<double> value) =>
        (Vector.AsVectorDouble(Vector.AsVectorUInt64(Vector.Abs(value)) >> Shift) | Vector.Create(Offset)) - Vector.Create(Offset);

    /// <summary>Sums 1 / (z - w) over the other roots w, with one division for each pair.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Repel()
    {
        nint n = degree;
        ref SimdComplex roots = ref _roots.First, repulsions = ref _repulsions.First;
        ref Vector<double> crowding = ref _crowding.First;
        for (nint i = 0; i < n; i++)
        {
            SimdComplex z = Unsafe.Add(ref roots, i), sum = default;
            Vector<double> total = default;
            for (nint j = 0; j < i; j++)
            {
                ref SimdComplex other = ref Unsafe.Add(ref roots, j);
                var gap = new SimdComplex(z.Real - other.Real, other.Imaginary - z.Imaginary);
                Vector<double> weight = Vector<double>.One / gap.SquaredModulus;
                gap *= weight;
                sum += gap;
                total += weight;
                Unsafe.Add(ref repulsions, j) -= gap;
                Unsafe.Add(ref crowding, j) += weight;
            }

            Unsafe.Add(ref repulsions, i) = sum;
            Unsafe.Add(ref crowding, i) = total;
        }
    }

    /// <summary>
    /// The polynomial and its derivative at every root. Dividing twice by (x - z)(x - z̄) takes half the operations of Horner's rule
    /// (Knuth, section 4.6.4). The first remainder gives the value, and the second the quotient's, from which the derivative follows.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Evaluate(ReadOnlySpan<Vector<double>> coefficients)
    {
        ref Vector<double> lowest = ref Unsafe.AsRef(in coefficients[0]), highest = ref Unsafe.AsRef(in coefficients[degree]);
        ref SimdComplex roots = ref _roots.First, values = ref _values.First, derivatives = ref _derivatives.First;
        for (nint i = 0, n = degree; i < n; i++)
        {
            SimdComplex z = Unsafe.Add(ref roots, i);
            Vector<double> trace = z.Real + z.Real, norm = -z.SquaredModulus;
            Vector<double> first = (n & 1) == 0 ? default : highest, second = default, third = default, fourth = default;

            // Two coefficients to a turn, so that the pairs of sums are back in their places after it.
            ref Vector<double> next = ref Unsafe.Subtract(ref highest, n & 1);
            for (; Unsafe.IsAddressGreaterThan(ref next, ref lowest); next = ref Unsafe.Subtract(ref next, 2))
            {
                fourth = Recur(trace, third, norm, fourth, second);
                third = Recur(trace, fourth, norm, third, first);
                second = Recur(trace, first, norm, second, next);
                first = Recur(trace, second, norm, first, Unsafe.Subtract(ref next, 1));
            }

            Vector<double> twice = z.Imaginary + z.Imaginary;
            Unsafe.Add(ref values, i) = new(Recur(z.Real, first, norm, second, lowest), first * z.Imaginary);
            Unsafe.Add(ref derivatives, i) = new(first - (twice * z.Imaginary * third), twice * Recur(z.Real, third, norm, fourth, second));
        }
    }

    /// <summary>Moves every root, and tells whether all steps were small or not numbers.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool Step()
    {
        ref SimdComplex roots = ref _roots.First, values = ref _values.First, derivatives = ref _derivatives.First;
        ref SimdComplex repulsions = ref _repulsions.First;
        ref Vector<double> crowding = ref _crowding.First;
        Vector<long> isLarge = default;
        for (nint i = 0, n = degree; i < n; i++)
        {
            SimdComplex value = Unsafe.Add(ref values, i), repulsion = Unsafe.Add(ref repulsions, i);
            SimdComplex divisor = SimdComplex.SubtractProduct(Unsafe.Add(ref derivatives, i), value, repulsion);
            SimdComplex step = value * new SimdComplex(divisor.Real, -divisor.Imaginary) * (Vector<double>.One / divisor.SquaredModulus);
            Unsafe.Add(ref roots, i) -= step;
            isLarge |= Vector.GreaterThan(step.SquaredModulus * Unsafe.Add(ref crowding, i), Vector.Create(Tolerance * Tolerance));
        }

        return isLarge == default;
    }

    /// <summary>
    /// Starts on the circles of the Newton polygon. Its slope from k to k + 1 is the least, over i ≤ k, of the steepest chord from the
    /// point i to a point beyond k.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Start(ReadOnlySpan<Vector<double>> coefficients)
    {
        Span<Vector<double>> heights = _heights.Span, slopes = _slopes.Span;
        double[] reciprocals = _reciprocals;
        for (int k = 0; k < heights.Length; k++)
            heights[k] = Logarithm(coefficients[k]);
        slopes.Fill(Vector.Create(double.MaxValue));
        for (int i = 0; i < slopes.Length; i++)
        {
            var steepest = Vector.Create(double.MinValue);
            for (int k = slopes.Length - 1; k >= i; k--)
            {
                steepest = Vector.MaxNative(steepest, (heights[k + 1] - heights[i]) * reciprocals[k - i]);
                slopes[k] = Vector.MinNative(slopes[k], steepest);
            }

            Vector<double> logarithm = Logarithm(Vector<double>.One) - slopes[i] + Vector.Create(Offset);
            _roots.Span[i] = SimdComplex.All(_directions[i]) * Vector.AsVectorDouble(Vector.AsVectorUInt64(logarithm) << Shift);
        }
    }
}
