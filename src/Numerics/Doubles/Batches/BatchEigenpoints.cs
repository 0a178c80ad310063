using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Approximates the solutions of one instance in each lane, as <see cref="Eigenpoints{T}"/> does for one instance alone. It lists the
/// points that look real, and after them one of each conjugate pair. Nothing here is trusted.
/// </summary>
internal sealed class BatchEigenpoints(BatchEliminationCode code, int count, int variables)
{
    // The eigenvector is corrected to first order, so a step of this fraction of the gap to the next eigenvalue leaves twelve digits.
    private const double Tolerance = 1e-6;

    // Slower convergence means that rounding dominates.
    private const int Rounds = 3;

    private readonly BatchReplay<SimdReal> _replay = new(code);
    private readonly BatchHessenberg _matrix = new(count, variables);
    private readonly BatchAberth _aberth = new(count);

    // The last place takes the roots that are not wanted.
    private readonly SimdArray<SimdComplex> _eigenvalues = new(count + 1);
    private readonly SimdArray<Vector<double>> _crowding = new(count + 1);

    /// <param name="values">The parameters.</param>
    /// <param name="points">Gets the coordinates, point by point.</param>
    /// <param name="shapes">Gets what was found in each lane.</param>
    [MethodImpl(Kernel.Hot)]
    public void Find(ReadOnlySpan<Vector<double>> values, Span<SimdComplex> points, Span<PointCounts> shapes)
    {
        _replay.Run(values);
        _replay.CopyOutputs(_matrix.Entries, count);
        _matrix.Reduce();
        _aberth.Solve(_matrix.CharacteristicPolynomial());
        for (int place = 0, most = Sort(shapes); place < most; place++)
        {
            SimdComplex z = _eigenvalues.Span[place], step = _matrix.Recur(z);
            for (int round = 1; round < Rounds && !SimdAberth.IsSmall(step, _crowding.Span[place], Tolerance); round++)
                step = _matrix.Recur(z -= step);
            _matrix.ReadPoint(step, points.Slice(place * variables, variables));
        }
    }

    /// <summary>Puts each lane's eigenvalues in the order of its points, and returns the most that a lane has.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Sort(Span<PointCounts> shapes)
    {
        // A complex root has its conjugate at twice its imaginary part, so Im² times the crowding is at least 1/4.
        ReadOnlySpan<SimdComplex> roots = _aberth.Roots;
        ReadOnlySpan<Vector<double>> crowding = _aberth.Crowding;
        Span<SimdComplex> sorted = _eigenvalues.Span;
        Span<Vector<double>> sortedCrowding = _crowding.Span;
        Vector<long> reals = default, pairs = default;
        for (int i = 0; i < roots.Length; i++)
        {
            reals -= IsReal(roots[i], crowding[i]);
            sortedCrowding[i] = default;
        }

        Vector<long> real = default;
        for (int i = 0; i < roots.Length; i++)
        {
            SimdComplex root = roots[i];
            Vector<long> isReal = IsReal(root, crowding[i]), isUpper = Vector.AndNot(Vector.GreaterThan(root.Imaginary, default), isReal);
            Vector<long> places = Vector.ConditionalSelect(isUpper, reals + pairs, Vector.Create((long)count));
            places = Vector.ConditionalSelect(isReal, real, places);
            (real, pairs) = (real - isReal, pairs - isUpper);
            root.Imaginary = Vector.AndNot(root.Imaginary, Vector.AsVectorDouble(isReal));
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                int place = (int)places[lane];
                SimdComplex.Set(ref sorted[place], lane, SimdComplex.Get(root, lane));
                sortedCrowding[place].At(lane) = SimdAccess.Read(in crowding[i], lane);
            }
        }

        int most = 0;
        for (int lane = 0; lane < shapes.Length; lane++)
        {
            shapes[lane] = new PointCounts((int)reals[lane], (int)pairs[lane]);
            most = Math.Max(most, shapes[lane].Real + shapes[lane].Complex);
        }

        return most;

        [MethodImpl(Kernel.Inline)]
        static Vector<long> IsReal(SimdComplex root, Vector<double> crowding) =>
            Vector.LessThan(root.Imaginary * root.Imaginary * crowding, Vector.Create(1.0 / 16));
    }
}

/// <summary>The approximations of one instance: its real points, and its complex ones, each of which stands for a conjugate pair.</summary>
internal readonly record struct PointCounts(int Real, int Complex);
