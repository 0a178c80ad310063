using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Planning;

namespace Rootsmith.Bases;

/// <summary>How a basis in one order becomes a basis in another.</summary>
internal enum Conversion
{
    /// <summary>The orders are the same.</summary>
    None,

    /// <summary>Linear algebra on the quotient, for finitely many solutions.</summary>
    ChangeOfOrder,

    /// <summary>F4 on the basis made homogeneous, which keeps degrees from running away.</summary>
    Homogenised,

    /// <summary>F4 on the basis as it is.</summary>
    Restarted,
}

/// <summary>A way to the wanted basis: F4 in a first order, and then a conversion.</summary>
internal sealed record BasisRoute(Ideal Ideal, TermOrder First, Conversion Conversion, BasisOrder Wanted)
{
    public RecordedBasis Follow(Sample sample, WorkMeter meter) => Convert(F4.Run(Ideal.Generators, First, sample, meter), sample, meter);

    public RecordedBasis Convert(Recording first, Sample sample, WorkMeter meter)
    {
        if (Conversion == Conversion.None)
            return RecordedBasis.Reduce(Ideal, first, Wanted, meter);

        // At an unlucky prime, a system with finitely many solutions can have a curve of them.
        if (Conversion == Conversion.ChangeOfOrder && Dimension.Of(first, meter) == 0)
            return new ChangeOfOrder(first, Wanted, meter).Run(Ideal);

        var second = new Recording(Wanted.Order, sample);
        if (Conversion == Conversion.Restarted)
            F4.Run(second, second.Continue(first, first.Basis, monomials => monomials, meter), meter);
        else
            Homogenisation.Convert(first, second, sample, meter);
        return RecordedBasis.Reduce(Ideal, second, Wanted, meter);
    }
}
