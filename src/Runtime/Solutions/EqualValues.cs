using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;

namespace Rootsmith.Solutions;

/// <summary>
/// Decides whether one coordinate has the same value at two solutions, given that both round to the same doubles. All its values are
/// roots of one square-free polynomial g. Where g' has no zero in a convex set, g has one root there at most.
/// </summary>
internal sealed class EqualValues(RootFunction coordinate, WorkContext work)
{
    private readonly BallPolynomial _values = new(coordinate.Annihilator(work));

    // Symmetric systems have many solutions with one value, and one test serves them all.
    private readonly Dictionary<(double Real, double Imaginary), bool> _hasOneRoot = [];

    public bool AreEqual(AlgebraicNumber left, AlgebraicNumber right) => AreEqual(left, right, conjugate: false);

    /// <summary>Compares the first value with the second, or with its conjugate.</summary>
    public bool AreEqual(ComplexAlgebraicNumber left, ComplexAlgebraicNumber right, bool conjugate)
    {
        var rounded = (left.Real.ToDouble(work), left.Imaginary.ToDouble(work));
        if (!_hasOneRoot.TryGetValue(rounded, out bool hasOneRoot))
            _hasOneRoot[rounded] = hasOneRoot = HasOneRoot(rounded.Item1, rounded.Item2);
        return hasOneRoot || Coincidence.Test(
            _values.Exact, _values.Exact, bits => (Enclose(left, bits), conjugate ? Enclose(right, bits)?.Conjugate : Enclose(right, bits)), work);
    }

    /// <summary>Whether all the values that round to these doubles are one, which needs no root to be refined.</summary>
    private bool HasOneRoot(double real, double imaginary)
    {
        double size = Math.Max(Math.Abs(real), Math.Abs(imaginary));
        if (_values.Degree == 1 || !double.IsNormal(size))
            return _values.Degree == 1;

        // The last bit of the larger part is worth 2^(exponent - 52), and rounding errs by half of that.
        var around = new ComplexBall(Ball.From(real), Ball.From(imaginary)).Widen(Math.ILogB(size) - 52);
        return _values.Derivative.Evaluate(around, ExactReal.FirstBits).IsNonzero;
    }

    private ComplexBall? Enclose(ComplexAlgebraicNumber value, int bits) =>
        value.Real.Exact.Approximate(bits, work) is { } real && value.Imaginary.Exact.Approximate(bits, work) is { } imaginary
            ? new(real, imaginary)
            : null;
}
