using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// Decides whether a coordinate has the same value at two solutions, given that it rounds to the same doubles at both. Its values are
/// the roots of a square-free polynomial g. If g has as many roots as there are different roundings, each rounding is one value.
/// Otherwise g is computed: in a convex set where g' has no zero, it has one root at most.
/// </summary>
/// <remarks>Like the solutions themselves, g and its degree are confirmed modulo two primes that a hash of the input picks.</remarks>
/// <param name="coordinates">Functions with the same modulus have the same denominator.</param>
/// <param name="countRoundings">How many different roundings a coordinate has among the solutions at hand.</param>
/// <param name="work">How to run.</param>
internal sealed class EqualValues(RootFunction[] coordinates, Func<int, int> countRoundings, WorkContext work)
{
    private readonly Values?[] _values = new Values?[coordinates.Length];
    private readonly Dictionary<BallPolynomial, ValueRecurrence.Ring?[]> _rings = [];
    private ulong _seed;

    /// <summary>The most values that a coordinate can take, if that is known beforehand; otherwise 0.</summary>
    public Func<int, CancellationToken, int>? Bound { get; init; }

    /// <summary>The number of values of a coordinate at all the complex solutions.</summary>
    public int Count(int position) => At(position).Count;

    /// <summary>Compares the first value with the second, or with its conjugate.</summary>
    public bool AreEqual(int position, ComplexAlgebraicNumber left, ComplexAlgebraicNumber right, bool conjugate = false)
    {
        Values values = At(position);
        if (values.Polynomial is not { } g)
            return true;
        Complex rounded = new(left.Real.ToDouble(work), left.Imaginary.ToDouble(work));
        if (!values.HasOneRoot.TryGetValue(rounded, out bool hasOneRoot))
            values.HasOneRoot[rounded] = hasOneRoot = HasOneRoot(g, rounded);
        return hasOneRoot
            || RootEquality.Test(g.Exact, g.Exact, bits => (Enclose(left, bits, false), Enclose(right, bits, conjugate)), work);
    }

    /// <summary>Whether all the roots that round to these doubles are one. Unlike the general test, this refines no solution.</summary>
    private static bool HasOneRoot(BallPolynomial g, Complex rounded)
    {
        // The last bit of the larger part is worth 2^(exponent - 52), and rounding errs by half of that.
        double size = Math.Max(Math.Abs(rounded.Real), Math.Abs(rounded.Imaginary));
        if (!double.IsNormal(size))
            return false;
        var around = new ComplexBall(Ball.From(rounded.Real), Ball.From(rounded.Imaginary)).Widen(Math.ILogB(size) - 52);
        return g.Derivative.Evaluate(around, ExactReal.FirstBits).IsNonzero;
    }

    private Values At(int position) => _values[position] ??= Find(position);

    private Values Find(int position)
    {
        int roundings = countRoundings(position);
        if (Bound?.Invoke(position, work.Cancellation) == roundings)
            return new(roundings, null);

        if (!_rings.TryGetValue(coordinates[position].Modulus, out var rings))
            _rings[coordinates[position].Modulus] = rings = DrawRings(coordinates[position]);
        var problem = new ValueRecurrence(coordinates[position], _seed + (ulong)position) { ExpectedDegree = roundings };
        var images = new List<ResiduePolynomial>();
        foreach (var ring in rings)
        {
            // The denominator of a system with complex coefficients may vanish at other roots, and then it does so at every prime.
            if (ring is null || problem.Modulo(ring, work.Cancellation) is not { } image)
                return Values.Of(coordinates[position].Annihilator(work));
            images.Add(image);
            problem.ExpectedDegree = image.Degree;
        }

        if (images.TrueForAll(image => image.Degree == roundings))
            return new(roundings, null);

        // In a symmetric system, all coordinates take the same values.
        return Array.Find(_values, known => known?.Polynomial is { } g && images.TrueForAll(image => IsImageOf(g, image)))
            ?? Values.Of(problem.Solve(work));

        static bool IsImageOf(BallPolynomial g, ResiduePolynomial image) =>
            g.Degree == image.Degree && g.Exact.Modulo(image.Field).Monic().Coefficients.AsSpan().SequenceEqual(image.Coefficients);
    }

    private ValueRecurrence.Ring?[] DrawRings(RootFunction function)
    {
        // The seed hashes the minimal polynomial and one number of each coordinate. Hashing all of them would cost more than the sort.
        var digest = new Digest();
        foreach (BigInteger coefficient in function.Modulus.Coefficients)
            digest.Absorb(coefficient);
        foreach (RootFunction coordinate in coordinates)
            digest.Absorb(coordinate.Scale + coordinate.Numerator.Exact[0]);
        _seed = digest.Finish();
        var random = new SplitMix(_seed);
        return [Draw(), Draw()];

        ValueRecurrence.Ring? Draw() =>
            ValueRecurrence.Ring.Of(function, new(Primes.ForLearning(ref random)), _seed, work.Cancellation);
    }

    private ComplexBall? Enclose(ComplexAlgebraicNumber value, int bits, bool conjugate) =>
        value.Real.Exact.Approximate(bits, work) is { } real && value.Imaginary.Exact.Approximate(bits, work) is { } imaginary
            ? new(real, conjugate ? -imaginary : imaginary)
            : null;

    /// <summary>The values of a coordinate. The polynomial is null when it is not needed, since each rounding is one value.</summary>
    private sealed record Values(int Count, BallPolynomial? Polynomial)
    {
        /// <summary>The result for each rounding that was tested. Many solutions may share it.</summary>
        public Dictionary<Complex, bool> HasOneRoot => field ??= [];

        public static Values Of(IntegerPolynomial g) => new(g.Degree, new(g));
    }
}
