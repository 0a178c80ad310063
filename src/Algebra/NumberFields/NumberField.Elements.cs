using Rootsmith.NumberFields;
using Rootsmith.Polynomials;

namespace Rootsmith;

public sealed partial class NumberField
{
    /// <summary>
    /// The normal form, in which each generator has a lower degree than in its defining polynomial. Other variables may occur.
    /// Sums and differences of reduced polynomials are reduced already.
    /// </summary>
    public Polynomial Reduce(Polynomial value, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(value);
        return new ExactTower(_tower, cancellationToken).NormalForm(value);
    }

    /// <summary>The reduced product of two elements, or of two polynomials over the field in any other variables.</summary>
    public Polynomial Multiply(Polynomial left, Polynomial right, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        var ring = new ExactTower(_tower, cancellationToken);
        return left.Variables.Concat(right.Variables).All(_tower.Names.Contains)
            ? _tower.WriteElement(ring.Multiply(_tower.Height, ring.ReadElement(left), ring.ReadElement(right)))
            : ring.NormalForm(
                Polynomial.Multiply(ring.NormalForm(left), ring.NormalForm(right), Budget.Cancellable(cancellationToken)));
    }

    /// <summary>The inverse of an element.</summary>
    /// <exception cref="DivideByZeroException">The element is 0 in this field.</exception>
    /// <exception cref="InvalidInputException">A variable occurs that is not a generator.</exception>
    /// <exception cref="ReducibleExtensionException">A defining polynomial proved reducible.</exception>
    public Polynomial Inverse(Polynomial element, CancellationToken cancellationToken = default) => Pow(element, -1, cancellationToken);

    /// <summary>Divides an element, or a polynomial over the field, by an element.</summary>
    /// <inheritdoc cref="Inverse" path="/exception"/>
    public Polynomial Divide(Polynomial dividend, Polynomial element, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(dividend);
        return Multiply(dividend, Inverse(element, cancellationToken), cancellationToken);
    }

    /// <summary>A power of an element, with an exponent of any sign. Any element to the power 0 is 1.</summary>
    /// <inheritdoc cref="Inverse" path="/exception"/>
    public Polynomial Pow(Polynomial element, int exponent, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(element);
        var ring = new ExactTower(_tower, cancellationToken);
        Rational[] root = ring.ReadElement(element);
        if (exponent == 0)
            return Polynomial.One;

        Rational[] power = root = exponent < 0 ? TowerInverse.Of(ring, root) : root;
        ulong bits = (ulong)Math.Abs((long)exponent);
        for (int bit = BitOperations.Log2(bits) - 1; bit >= 0; bit--)
        {
            if (2 * power.Max(c => c.BitLength) > Limits.MaxBits)
                throw Limits.NumberTooLarge();
            power = ring.Multiply(_tower.Height, power, power);
            if (((bits >> bit) & 1) != 0)
                power = ring.Multiply(_tower.Height, power, root);
        }

        return _tower.WriteElement(power);
    }
}
