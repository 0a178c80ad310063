using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>
/// The value that a formula takes when every number in it is replaced by its absolute value, so that nothing cancels. The rounding error of
/// the formula is at most a known multiple of this, and so is its change when the variables change by a small fraction. See Higham,
/// Accuracy and Stability of Numerical Algorithms, chapter 3.
/// </summary>
internal readonly record struct Majorant(Vector<double> Value) : ISimdSum<Majorant>
{
    /// <summary>
    /// Is added to every sum. An underflow loses at most 2⁻¹⁰⁷⁴, which is then far below the rounding error that the sum is allowed
    /// anyway. The square of this is still a normal double, and so does not slow the processor.
    /// </summary>
    public const double Floor = 1e-145;

    [MethodImpl(Kernel.Inline)]
    public static Majorant Constant(double value) => new(Vector.Create(Math.Abs(value)));

    public static Majorant FromInteger(BigInteger value) => Constant((double)value);

    [MethodImpl(Kernel.Inline)]
    public static Majorant Product(Majorant a, Majorant b) => new(Vector.MultiplyAddEstimate(a.Value, b.Value, Vector.Create(Floor)));

    [MethodImpl(Kernel.Inline)]
    public static Majorant AddProduct(Majorant sum, Majorant a, Majorant b) => new(Vector.MultiplyAddEstimate(a.Value, b.Value, sum.Value));

    [MethodImpl(Kernel.Inline)]
    public static Majorant Complete(Majorant sum) => sum;
}
