using Rootsmith.NumberFields;

namespace Rootsmith;

public sealed partial class NumberField
{
    /// <summary>The monic greatest common divisor of two polynomials in one variable over the field; 0 when both are 0.</summary>
    /// <exception cref="InvalidInputException">The variable is a generator, or another one occurs that is not.</exception>
    /// <exception cref="ReducibleExtensionException">A defining polynomial proved reducible.</exception>
    public Polynomial Gcd(Polynomial f, Polynomial g, string variable, CancellationToken cancellationToken = default)
    {
        var (ring, left, right) = Read(f, g, variable, cancellationToken);
        return left.Length == 0 && right.Length == 0 ? Polynomial.Zero : _tower.Write(TowerGcd.Of(ring, left, right).Gcd, variable);
    }

    /// <summary>Division with remainder of polynomials in one variable over the field.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="g"/> is 0 over this field.</exception>
    /// <inheritdoc cref="Gcd" path="/exception"/>
    public (Polynomial Quotient, Polynomial Remainder) DivRem(
        Polynomial f, Polynomial g, string variable, CancellationToken cancellationToken = default)
    {
        var (ring, dividend, divisor) = Read(f, g, variable, cancellationToken);
        if (divisor.Length == 0)
            throw new DivideByZeroException("Division by a polynomial that is 0 over this field.");

        Rational[] inverse = TowerInverse.Of(ring, divisor[^Degree..]);
        var (quotient, remainder) = ring.Divide(_tower.Height, dividend, ring.Multiply(_tower.Height, inverse, divisor));
        return (_tower.Write(ring.Multiply(_tower.Height, inverse, quotient), variable), _tower.Write(remainder, variable));
    }

    /// <summary>
    /// The square-free decomposition: for each multiplicity that occurs, ascending, the monic factor whose roots have it.
    /// The product of their powers is <paramref name="f"/> divided by its leading coefficient.
    /// </summary>
    /// <exception cref="ArgumentException"><paramref name="f"/> is 0 over this field.</exception>
    /// <inheritdoc cref="Gcd" path="/exception"/>
    public IReadOnlyList<(Polynomial Factor, int Multiplicity)> SquareFreeFactors(
        Polynomial f, string variable, CancellationToken cancellationToken = default)
    {
        var (ring, dense, _) = Read(f, Polynomial.Zero, variable, cancellationToken);
        return dense.Length == 0
            ? throw new ArgumentException("The polynomial is 0 over this field, and has no square-free decomposition.", nameof(f))
            : [.. TowerGcd.SquareFreeFactors(ring, dense).Select(pair => (_tower.Write(pair.Factor, variable), pair.Multiplicity))];
    }

    private (ExactTower Ring, Rational[] F, Rational[] G) Read(Polynomial f, Polynomial g, string variable, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(f);
        ArgumentNullException.ThrowIfNull(g);
        ArgumentException.ThrowIfNullOrWhiteSpace(variable);
        cancellation.ThrowIfCancellationRequested();
        var ring = new ExactTower(_tower, cancellation);
        return (ring, ring.Read(f, variable), ring.Read(g, variable));
    }
}
