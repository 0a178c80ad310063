using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Solutions;

/// <summary>
/// The radians of an angle, in the form that rounding and printing take. Unlike other <see cref="ExactReal"/> values it is not algebraic,
/// unless it is 0 (Lindemann's theorem). So it never equals another rational, and rounding it always ends.
/// </summary>
internal sealed class AngleValue(ExactReal cos, ExactReal sin) : ExactReal
{
    public override bool IsEqualTo(Rational value, WorkContext work) => value.IsZero && sin.Sign(work) == 0 && cos.Sign(work) > 0;

    public override ExactReal Resolve(WorkContext work) => throw new NotSupportedException("An angle is not an algebraic number.");

    // An enclosure of the sine may hold zero, so its exact sign tells π from -π.
    protected override Ball? Compute(int bits, WorkContext work)
    {
        var (side, precision) = (Ball.Exact(sin.Sign(work) < 0 ? -1 : 1), bits + Elementary.GuardBits);
        return side * Elementary.Angle(side * sin.Enclose(precision, work), cos.Enclose(precision, work), bits, work.Cancellation);
    }
}
