using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Approximates the solutions of one instance in each lane, as <see cref="Eigenpoints{T}"/> does for one instance alone. Nothing here is
/// trusted.
/// </summary>
/// <param name="code">The elimination.</param>
/// <param name="count">The number of solutions.</param>
/// <param name="variables">The number of variables.</param>
/// <param name="hasSignChange">Whether a point may stand for its image under a change of signs.</param>
internal sealed class BatchEigenpoints(BatchEliminationCode code, int count, int variables, bool hasSignChange)
{
    // The eigenvector is corrected to first order, so a step of this fraction of the gap to the next eigenvalue leaves twelve digits.
    private const double Tolerance = 1e-6;

    // Slower convergence means that rounding dominates.
    private const int Rounds = 3;

    private readonly BatchReplay<SimdReal> _replay = new(code);
    private readonly BatchHessenberg _matrix = new(count, variables);
    private readonly SimdArray<Vector<double>> _polynomials = new((variables + 2) * (count + 1));
    private readonly BatchAberth _aberth = new(count), _squares = new(count / 2);

    /// <inheritdoc cref="Elimination.FailureRate"/>
    public double FailureRate { get; private set; }

    public void NoteOutcomes(int attempts, int failures) => FailureRate = Elimination.Average(FailureRate, attempts, failures);

    /// <param name="values">The parameters.</param>
    /// <param name="points">Gets the coordinates, point by point.</param>
    /// <param name="kinds">Gets which of the points are needed in each lane.</param>
    [MethodImpl(Kernel.Hot)]
    public void Find(ReadOnlySpan<Vector<double>> values, Span<SimdComplex> points, Span<PointKinds> kinds)
    {
        _replay.Run(values);
        _replay.CopyOutputs(code.GivesPolynomials ? _polynomials.Span : _matrix.Entries);
        if (!code.GivesPolynomials)
            _matrix.Reduce();
        Span<Vector<double>> polynomial = code.GivesPolynomials ? _polynomials.Span : _matrix.CharacteristicPolynomial();

        // If a change of signs negates the eigenvalues, the polynomial is even, and half as many roots give their squares.
        bool isEven = hasSignChange && count % 2 == 0;
        for (int k = 1; isEven && k < count; k += 2)
            isEven = !Vector.GreaterThanAny(Vector.Abs(polynomial[k]), default);
        BatchAberth aberth = isEven ? _squares : _aberth;
        ReadOnlySpan<SimdComplex> roots = aberth.Roots;
        for (int k = 1; isEven && k <= roots.Length; k++)
            polynomial[k] = polynomial[2 * k];
        aberth.Solve(polynomial[..(roots.Length + 1)]);

        Vector<long> real = default, complex = default, mirrored = default, bit = Vector<long>.One;
        for (int i = 0; i < roots.Length; i++, bit += bit)
        {
            // A complex root has its conjugate at twice its imaginary part, so Im² times the crowding is at least 1/4.
            SimdComplex z = roots[i];
            Vector<double> crowding = aberth.Crowding[i];
            Vector<long> isReal = Vector.LessThan(z.Imaginary * z.Imaginary * crowding, Vector.Create(1.0 / 16));
            Vector<long> isComplex = Vector.AndNot(Vector.GreaterThan(z.Imaginary, default), isReal);
            if (isEven)
            {
                // A negative square gives a point whose mirror image is its conjugate. Squaring stretches the gaps by 2 |√z|.
                Vector<long> isNegative = Vector.LessThan(z.Real, default);
                (mirrored, crowding) = (mirrored | (isComplex & bit), crowding * z.Magnitude * 4);
                (isReal, isComplex, z) = (Vector.AndNot(isReal, isNegative), isComplex | (isReal & isNegative), SimdComplex.SquareRoot(z));
            }

            (real, complex) = (real | (isReal & bit), complex | (isComplex & bit));
            if ((isReal | isComplex) != default)
                ReadPoint(z, crowding, points.Slice(i * variables, variables));
        }

        for (int lane = 0; lane < kinds.Length; lane++)
            kinds[lane] = new PointKinds((uint)real[lane], (uint)complex[lane], (uint)(isEven ? mirrored[lane] | real[lane] : 0));
    }

    [MethodImpl(Kernel.Inline)]
    private void ReadPoint(SimdComplex z, Vector<double> crowding, Span<SimdComplex> point)
    {
        if (code.GivesPolynomials)
        {
            Evaluate(z, point);
            return;
        }

        SimdComplex step = _matrix.Recur(z);
        for (int round = 1; round < Rounds && !SimdAberth.IsSmall(step, crowding, Tolerance); round++)
            step = _matrix.Recur(z -= step);
        _matrix.ReadPoint(step, point);
    }

    /// <summary>Each variable's polynomial over that of 1.</summary>
    [MethodImpl(Kernel.Hot)]
    private void Evaluate(in SimdComplex z, Span<SimdComplex> point)
    {
        Vector<double> trace = z.Real + z.Real, norm = -z.SquaredModulus;
        ref Vector<double> polynomial = ref _polynomials.First;
        SimdComplex reciprocal = default;
        for (int i = -1; i < point.Length; i++)
        {
            // The remainder by (x - z)(x - z̄) has the same value at z.
            polynomial = ref Unsafe.Add(ref polynomial, count + 1);
            ref Vector<double> next = ref Unsafe.Add(ref polynomial, count - 1);
            Vector<double> first = default, second = default;
            for (; Unsafe.IsAddressGreaterThan(ref next, ref polynomial); next = ref Unsafe.Subtract(ref next, 1))
                (first, second) = (BatchAberth.Recur(trace, first, norm, second, next), first);
            var value = new SimdComplex(BatchAberth.Recur(z.Real, first, norm, second, polynomial), first * z.Imaginary);
            if (i < 0)
                reciprocal = SimdComplex.Reciprocal(value);
            else
                point[i] = value * reciprocal;
        }
    }
}

/// <summary>The approximations that one instance needs, with a bit for each point.</summary>
/// <param name="Real">Those that look real.</param>
/// <param name="Complex">Those that stand for a conjugate pair.</param>
/// <param name="Mirrored">Those of either kind that stand for their image under a change of signs too.</param>
internal readonly record struct PointKinds(uint Real, uint Complex, uint Mirrored)
{
    public int SolutionCount => Solutions(uint.MaxValue) + Solutions(Mirrored);

    private int Solutions(uint among) => BitOperations.PopCount(Real & among) + (2 * BitOperations.PopCount(Complex & among));
}
