using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Scalars;

/// <summary>A <see cref="Disc"/> in each lane, with the same tests.</summary>
internal struct SimdDisc(Vector<double> real, Vector<double> low, Vector<double> imaginary, Vector<double> radius)
{
    public Vector<double> Real = real, Low = low, Imaginary = imaginary, Radius = radius;

    public readonly SimdDisc Conjugate => new(Real, Low, -Imaginary, Radius);

    /// <summary>For real numbers: the lanes in which the disc shows the sign.</summary>
    public readonly Vector<long> HasSign
    {
        [MethodImpl(Kernel.Inline)]
        get => Vector.GreaterThan(Vector.Abs(Real), Radius * Disc.Margin);
    }

    /// <summary>For real numbers: the lanes in which the whole interval rounds to one double, which is then <see cref="Real"/>.</summary>
    public readonly Vector<long> IsRounded
    {
        [MethodImpl(Kernel.Inline)]
        get
        {
            Vector<double> width = (Radius * Disc.Margin) + (Vector.Abs(Low) * (4 * DoubleBall.Unit));
            return Vector.Equals(Real + (Low - width), Real + (Low + width));
        }
    }

    public readonly Disc this[int lane] => new(
        SimdAccess.Read(in Real, lane), SimdAccess.Read(in Low, lane),
        SimdAccess.Read(in Imaginary, lane), SimdAccess.Read(in Radius, lane));

    /// <summary>Takes another disc in the lanes of the mask.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Set(Vector<long> mask, SimdDisc disc)
    {
        Real = Vector.ConditionalSelect(mask, disc.Real, Real);
        Low = Vector.ConditionalSelect(mask, disc.Low, Low);
        Imaginary = Vector.ConditionalSelect(mask, disc.Imaginary, Imaginary);
        Radius = Vector.ConditionalSelect(mask, disc.Radius, Radius);
    }

    /// <inheritdoc cref="Disc.Misses"/>
    [MethodImpl(Kernel.Inline)]
    public readonly Vector<long> Misses(in SimdDisc other)
    {
        Vector<double> reach = (Radius + other.Radius) * Disc.Margin;
        return Vector.GreaterThan(Vector.Abs(Real - other.Real + (Low - other.Low)), reach)
            | Vector.GreaterThan(Vector.Abs(Imaginary - other.Imaginary), reach);
    }
}
