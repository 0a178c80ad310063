using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>
/// The complex numbers within a radius of (Real + Low) + i Imaginary, where Real is the double nearest to Real + Low. It is what a
/// proof in lanes hands over for one coordinate, so it compares and rounds but has no arithmetic.
/// </summary>
internal readonly record struct Disc(double Real, double Low, double Imaginary, double Radius)
{
    /// <summary>Comparisons double the radii. That covers their own rounding errors, as no radius is below 2⁻¹⁰⁴ of its centre.</summary>
    public const double Margin = 2;

    /// <summary>The double nearest to the number, if more digits than the disc holds have shown it; otherwise 0.</summary>
    public double Nearest { get; init; }

    public bool ContainsZero => !Misses(default);

    /// <summary>For a real number: its sign, or 0 if the disc does not show it.</summary>
    public int Sign => Math.Abs(Real) > Margin * Radius ? Math.Sign(Real) : 0;

    public Disc Conjugate => this with { Imaginary = -Imaginary };

    public Disc Negated => new(-Real, -Low, -Imaginary, Radius) { Nearest = -Nearest };

    /// <summary>For a real number: the doubles that the two ends of the interval round to.</summary>
    public (double Lower, double Upper) Roundings
    {
        [MethodImpl(Kernel.Inline)]
        get
        {
            // The extra width covers the rounding of Low ± Radius, and keeps a true end from being a tie.
            double width = (Margin * Radius) + (4 * DoubleBall.Unit * Math.Abs(Low));
            return Nearest != 0 ? (Nearest, Nearest) : (Real + (Low - width), Real + (Low + width));
        }
    }

    /// <summary>True only if the discs have no point in common.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool Misses(in Disc other)
    {
        double reach = Margin * (Radius + other.Radius);
        return Math.Abs(Real - other.Real + (Low - other.Low)) > reach || Math.Abs(Imaginary - other.Imaginary) > reach;
    }
}
