using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>An open interval that holds exactly one root of a square-free polynomial, and does not hold zero.</summary>
/// <param name="Precision">The bits that were enough to tell the polynomial's signs at the ends.</param>
internal abstract record RootInterval(int Precision)
{
    /// <summary>Doubles serve only for roots between 2^-DoubleRange and 2^DoubleRange, so that a few products cannot overflow.</summary>
    protected const int DoubleRange = 200;

    /// <summary>
    /// The share by which ends in doubles are moved inwards. It is far more than the few roundings that computing them takes.
    /// </summary>
    protected const double Inset = 1e-12;

    /// <summary>The polynomial's sign at the lower end.</summary>
    public abstract int LowerSign { get; }

    /// <summary>The ends, as exact numbers.</summary>
    public abstract (Ball Lower, Ball Upper) Ends();

    /// <summary>A guess at the root. Only speed depends on it.</summary>
    public abstract Ball Estimate();

    /// <summary>The guess, and two points just inside the ends, when doubles can hold them.</summary>
    public abstract bool TryGetDoubles(out double lower, out double estimate, out double upper);

    /// <summary>The interval of the opposite root, for a polynomial that is even or odd. This one must be positive.</summary>
    public abstract RootInterval Mirrored(bool isOdd);
}
