using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>A rectangle in the complex plane.</summary>
internal readonly record struct ComplexBall(Ball Real, Ball Imaginary)
{
    public ComplexBall Centre => new(Real.Centre, Imaginary.Centre);

    public ComplexBall Conjugate => new(Real, -Imaginary);

    public bool IsZero => Real.IsZero && Imaginary.IsZero;

    public bool IsNonzero => Real.Sign != 0 || Imaginary.Sign != 0;

    /// <summary>No point is larger in size than 2^Ceiling.</summary>
    public long Ceiling => Math.Max(Real.Ceiling, Imaginary.Ceiling) + 1;

    /// <summary>No point is smaller in size than 2^Floor.</summary>
    public long Floor => Math.Max(Real.Floor, Imaginary.Floor);

    /// <summary>No point is farther from the centre than 2^Error.</summary>
    public long Error => Imaginary.Radius == 0 ? Real.Error : Math.Max(Real.Error, Imaginary.Error) + 1;

    /// <summary>An upper bound on the logarithm of the size, tighter than <see cref="Ceiling"/>.</summary>
    public double Log2Size
    {
        get
        {
            if (Imaginary.IsZero)
                return Real.Log2Size;
            var (real, imaginary) = (Real.Log2Size, Imaginary.Log2Size);
            return Math.Max(real, imaginary) + (Math.Log2(1 + Math.Pow(4, -Math.Abs(real - imaginary))) / 2);
        }
    }

    public static ComplexBall operator -(ComplexBall left, ComplexBall right) =>
        new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    public static ComplexBall operator *(ComplexBall left, ComplexBall right) => left.Imaginary.IsZero && right.Imaginary.IsZero
        ? new(left.Real * right.Real, default)
        : new((left.Real * right.Real) - (left.Imaginary * right.Imaginary), (left.Real * right.Imaginary) + (left.Imaginary * right.Real));

    /// <summary>The quotient to about this many bits, or null when the divisor is too wide to be kept away from zero.</summary>
    public ComplexBall? Divide(ComplexBall divisor, long bits)
    {
        divisor = divisor.Truncate(bits + 8);
        var norm = (divisor.Real * divisor.Real) + (divisor.Imaginary * divisor.Imaginary);
        var product = Truncate(bits + 8) * divisor.Conjugate;
        return norm.Sign <= 0 ? null : new(product.Real.Divide(norm, bits), product.Imaginary.Divide(norm, bits));
    }

    /// <summary>A positive power, with each product cut to this many bits.</summary>
    public ComplexBall Pow(int exponent, long bits)
    {
        Invariants.Assert(exponent > 0);
        var power = this;
        for (int bit = int.Log2(exponent) - 1; bit >= 0; bit--)
        {
            power = (power * power).Truncate(bits);
            if (((exponent >> bit) & 1) != 0)
                power = (power * this).Truncate(bits);
        }

        return power;
    }

    public ComplexBall Widen(long error) => new(Real.Widen(error), Imaginary.Widen(error));

    public ComplexBall Truncate(long bits) => IsZero ? this : DropBelow(Ceiling - bits);

    public ComplexBall DropBelow(long exponent) => new(Real.DropBelow(exponent), Imaginary.DropBelow(exponent));
}
