using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>The inverse of an element, confirmed by multiplying back.</summary>
internal sealed class TowerInverse(ExactTower exact, Rational[] element) : TowerProblem(exact, [element])
{
    public static Rational[] Of(ExactTower ring, Rational[] element) => Array.FindLastIndex(element, c => !c.IsZero) switch
    {
        < 0 => throw new DivideByZeroException("Division by an element that is 0 in this field."),
        0 => [1 / element[0], .. element.AsSpan(1)],
        _ => new TowerInverse(ring, element).Solve(),
    };

    /// <summary>A polynomial that is not zero, divided by its leading coefficient.</summary>
    public static Rational[] Monic(ExactTower ring, Rational[] f) => ring.IsOne(f.AsSpan(^ring.Tower.Size..))
        ? f
        : ring.Multiply(ring.Tower.Height, Of(ring, f[^ring.Tower.Size..]), f);

    protected override Lanes[]? Image(LaneTower ring, Lanes[][] operands) => ring.Invert(Top, operands[0]);

    protected override bool Confirm(Rational[] candidate) => Ring.IsOne(Ring.Multiply(Top, element, candidate));
}
