using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>A number that is known to be rational.</summary>
internal sealed class RationalReal(Rational value) : ExactReal
{
    public static RationalReal Zero { get; } = new(Rational.Zero);

    public Rational Value => value;

    public override bool IsEqualTo(Rational other, WorkContext work) => value == other;

    public override ExactReal Resolve(WorkContext work) => this;

    public override double ToDouble(WorkContext work) => value.ToDouble();

    protected override Ball? Compute(int bits, WorkContext work) => value.IsZero ? default(Ball) : Ball.FromRational(value, bits);
}
