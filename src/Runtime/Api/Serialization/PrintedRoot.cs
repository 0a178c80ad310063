using System.Globalization;
using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Serialization;

/// <summary>Finds a root from its printed digits, at the cost of a few evaluations of its polynomial.</summary>
internal static class PrintedRoot
{
    // The price of reading or printing one digit of a long number, in the steps of a WorkMeter.
    private const long StepsPerDigit = 1_000;

    // A cluster with more roots than this, and more than one in this many of all, is parted sooner by isolating all the roots.
    private const int FewRoots = 8;

    private static readonly double BitsPerDigit = Math.Log2(10);

    /// <summary>The roots near these digits: no other can have them. Null if they cannot be set apart from the other roots.</summary>
    /// <param name="polynomial">It is square-free.</param>
    /// <param name="texts">The real part, and the imaginary part if there is one. Only zero itself is printed as 0.</param>
    /// <param name="digits">The significant digits that each was rounded to.</param>
    /// <param name="work">Holds the limit.</param>
    public static ComplexElement[]? Candidates(IntegerPolynomial polynomial, string[] texts, int digits, WorkContext work)
    {
        work.Meter?.Charge(StepsPerDigit * digits * texts.Length);
        Printed[] parts = Array.ConvertAll(texts, Printed.Parse);
        if (parts.Max(part => part.Order) is not { } order)
            return polynomial[0].IsZero ? [new(RationalReal.Zero)] : [];

        // By Cauchy's bound, a root lies between 1 / 2c and 2c in size, for the largest coefficient c. The decimal order adds 4 bits.
        var modulus = new BallPolynomial(polynomial);
        if (Math.Abs(order * BitsPerDigit) > modulus.Bits.Max() + 8)
            return [];

        // The radius is a unit in the last place. Rounding moves each part by half of that, and the centre is far more accurate.
        long radius = (long)Math.Ceiling((order - digits) * BitsPerDigit);
        Ball[] centre = Array.ConvertAll(parts, part => part.Within(radius - 6));

        // Half of the steps are kept for isolating all the roots, which is the quicker way for some clusters.
        WorkMeter meter = work.Meter ?? new(work);
        ComplexElement[]? near = meter.Within(meter.Remaining / 2, half =>
            Near(modulus, new(centre[0], centre.ElementAtOrDefault(1)), radius, work with { Meter = half }));
        return near is null || texts.Length > 1 ? near : Array.FindAll(near, root => root.IsReal);
    }

    private static ComplexElement[]? Near(BallPolynomial modulus, ComplexBall centre, long radius, WorkContext work)
    {
        var identity = RootFunction.Identity(modulus);
        var disc = new DiscTest(modulus, centre, radius, work);
        if (disc.IsEmpty)
            return [];
        if (RootOf(disc) is { } only)
            return [only];
        if (disc.FindCluster() is not var (count, wider) || (count > FewRoots && count > modulus.Degree / FewRoots))
            return null;
        if (ClusterSearch.Run(modulus, centre, wider, count, work) is not { } discs)
            return null;

        // If each of the small discs holds a root, those are all the roots of the cluster.
        ComplexElement[] roots =
            [.. discs.Select(small => RootOf(new DiscTest(modulus, small.Centre, small.Radius, work))).OfType<ComplexElement>()];
        return roots.Length == count ? roots : null;

        ComplexElement? RootOf(DiscTest test) => test.FindRealRoot() is { } real ? new(FieldElement.At(real, identity))
            : test.FindUpperRoot() is { } upper ? new(new ComplexValue(upper, identity), test.IsMirrored)
            : null;
    }

    /// <summary>Mantissa · 10^Exponent. Its size is below 10^Order, and at least a tenth of that; zero has no order.</summary>
    private sealed record Printed(BigInteger Mantissa, int Exponent, long? Order)
    {
        public static Printed Parse(string text)
        {
            string[] halves = text.Split(['E', 'e'], 2), sides = halves[0].Split('.', 2);
            string whole = string.Concat(sides), written = halves.ElementAtOrDefault(1) ?? "0";
            if (!BigInteger.TryParse(whole, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out BigInteger mantissa)
                || !int.TryParse(written, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int exponent)
                || Math.Abs((long)exponent) + whole.Length > int.MaxValue)
            {
                throw new FormatException($"'{Language.Source.Abridge(text)}' is not a decimal number");
            }

            exponent -= whole.Length - sides[0].Length;
            return new(mantissa, exponent, mantissa.IsZero ? null : exponent + whole.TrimStart('+', '-', '0').Length);
        }

        /// <summary>A binary number that is off by a few times 2^unit at most.</summary>
        public Ball Within(long unit)
        {
            if (Order is not { } order || order * BitsPerDigit < unit)
                return default;

            // A power loses as many bits as its exponent has, which is 31 at most.
            long bits = (long)(order * BitsPerDigit) - unit + 48;
            Ball power = Exponent == 0 ? Ball.Exact(1) : new ComplexBall(Ball.Exact(10), default).Pow(Math.Abs(Exponent), bits).Real;
            Ball value = Exponent < 0 ? Ball.Exact(Mantissa).Divide(power, bits) : Ball.Exact(Mantissa) * power;
            Invariants.Assert(value.Error <= unit);
            return value.DropBelow(unit).Centre;
        }
    }
}
