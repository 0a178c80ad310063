using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>The kernel of Aberth's method, as in <see cref="SimdAberth"/>, but with one real polynomial in each lane.</summary>
internal sealed class BatchAberth(int degree)
{
    // A double's bits, shifted right by this, are an integer that a double holds exactly, and that serves as its logarithm.
    private const int Shift = 12;

    // The double 2⁵². An integer below that, written into its fraction, is added to it.
    private const double Offset = 1L << 52;

    private readonly SimdArray<SimdComplex> _roots = new(degree), _repulsions = new(degree);
    private readonly SimdArray<Vector<double>> _crowding = new(degree), _heights = new(degree + 1), _slopes = new(degree);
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
            if (Step(coefficients))
                return;
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static Vector<double> Logarithm(Vector<double> value) =>
        (Vector.AsVectorDouble(Vector.AsVectorUInt64(Vector.Abs(value)) >> Shift) | Vector.Create(Offset)) - Vector.Create(Offset);

    /// <summary>Sums the conjugate of 1 / (z - w) over the other roots w, with one division for each pair.</summary>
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
                SimdComplex gap = z - Unsafe.Add(ref roots, j);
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

    /// <summary>Moves every root, and tells whether all steps were small or not numbers.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool Step(ReadOnlySpan<Vector<double>> coefficients)
    {
        Span<SimdComplex> roots = _roots.Span;
        Vector<long> isLarge = default;
        for (int i = 0; i < roots.Length; i++)
        {
            // Dividing twice by (x - z)(x - z̄) takes half the operations of Horner's rule (Knuth, section 4.6.4). The first remainder
            // gives the value, and the second the quotient's value, from which the derivative follows.
            SimdComplex z = roots[i];
            Vector<double> trace = z.Real + z.Real, norm = -z.SquaredModulus;
            Vector<double> first = coefficients[^1], second = default, third = default, fourth = default;
            for (int k = coefficients.Length - 2; k > 0; k--)
            {
                (third, fourth) = (Vector.MultiplyAddEstimate(trace, third, Vector.MultiplyAddEstimate(norm, fourth, second)), third);
                (first, second) =
                    (Vector.MultiplyAddEstimate(trace, first, Vector.MultiplyAddEstimate(norm, second, coefficients[k])), first);
            }

            Vector<double> constant = Vector.MultiplyAddEstimate(norm, second, coefficients[0]), twice = z.Imaginary + z.Imaginary;
            var value = new SimdComplex(Vector.MultiplyAddEstimate(first, z.Real, constant), first * z.Imaginary);
            Vector<double> quotient = Vector.MultiplyAddEstimate(third, z.Real, Vector.MultiplyAddEstimate(norm, fourth, second));
            var slope = new SimdComplex(first - (twice * z.Imaginary * third), twice * quotient);

            SimdComplex repulsion = Unsafe.Add(ref _repulsions.First, i);
            SimdComplex step = value * SimdComplex.Reciprocal(slope - (value * new SimdComplex(repulsion.Real, -repulsion.Imaginary)));
            roots[i] = z - step;
            isLarge |= Vector.GreaterThan(
                step.SquaredModulus * Unsafe.Add(ref _crowding.First, i), Vector.Create(SimdAberth.Tolerance * SimdAberth.Tolerance));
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
        for (int k = 0; k < heights.Length; k++)
            heights[k] = Logarithm(coefficients[k]);
        slopes.Fill(Vector.Create(double.MaxValue));
        for (int i = 0; i < slopes.Length; i++)
        {
            var steepest = Vector.Create(double.MinValue);
            for (int k = slopes.Length - 1; k >= i; k--)
            {
                steepest = Vector.MaxNative(steepest, (heights[k + 1] - heights[i]) * (1f / (k + 1 - i)));
                slopes[k] = Vector.MinNative(slopes[k], steepest);
            }

            Vector<double> logarithm = Logarithm(Vector<double>.One) - slopes[i] + Vector.Create(Offset);
            _roots.Span[i] = SimdComplex.All(_directions[i]) * Vector.AsVectorDouble(Vector.AsVectorUInt64(logarithm) << Shift);
        }
    }
}
