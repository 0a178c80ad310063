namespace Rootsmith.Polynomials;

/// <summary>
/// Arithmetic that pays for each operation before doing it, and keeps numbers within their limit. A unit is roughly a nanosecond,
/// but the count depends on the operands alone, so that every machine accepts the same input.
/// </summary>
/// <remarks>The constants in the prices are rough times of those steps. Changing one changes which texts are accepted.</remarks>
internal sealed class Budget(long units, CancellationToken cancellation)
{
    private long _left = units;

    /// <summary>Counts nothing and refuses nothing.</summary>
    public static Budget Unlimited { get; } = new(0, default);

    public CancellationToken Cancellation => cancellation;

    private bool IsFree => this == Unlimited;

    /// <summary>For work that has no limit: it can be cancelled, and its numbers must stay within <see cref="Limits.MaxBits"/>.</summary>
    public static Budget Cancellable(CancellationToken cancellation) => new(long.MaxValue, cancellation);

    /// <summary>Raises the limit.</summary>
    public void Grant(long more) => _left += more;

    public void Spend(long cost)
    {
        if (IsFree)
            return;
        cancellation.ThrowIfCancellationRequested();
        _left -= cost;
        if (_left < 0)
            throw Limits.ExpansionTooLarge();
    }

    /// <summary>Pays for allocating and sorting terms.</summary>
    public void SpendOnTerms(long count, int variables) => Spend(count * TermCost(variables));

    /// <summary>Refuses at once when the terms that are sure to come cannot be paid for.</summary>
    public void ExpectTerms(long count, int variables)
    {
        if (!IsFree && count > _left / TermCost(variables))
            throw Limits.ExpansionTooLarge();
    }

    /// <summary>Pays for adding pairs of exponent vectors and looking up the sums.</summary>
    public void SpendOnTermProducts(long count, int variables) => Spend(count * (40 + 3 * variables));

    public Rational Add(Rational left, Rational right)
    {
        if (IsFree)
            return left + right;
        Size x = new(left), y = new(right);
        Spend(20 + 2 * (x.Above + y.Above) + GcdCost(x, y));
        return Check(left + right);
    }

    public Rational Multiply(Rational left, Rational right)
    {
        if (IsFree)
            return left * right;
        if (right.IsInteger && right.Numerator.IsOne)
            return left;
        Size x = new(left), y = new(right);
        Spend(30 + ProductCost(x.Above, y.Above) + GcdCost(x, y));
        return Check(left * right);
    }

    public Rational Pow(Rational value, int exponent)
    {
        if (IsFree)
            return Rational.Pow(value, exponent);
        if (exponent == 1 || value == Rational.One)
            return value;
        var bits = Math.Max(value.BitLength - 1, 0) * Math.Abs((long)exponent);
        if (bits > Limits.MaxBits)
            throw Limits.NumberTooLarge();
        Spend(50 + ProductCost(bits / 32, bits / 32));
        return Check(Rational.Pow(value, exponent));
    }

    /// <summary>The least positive integer whose product with each of the values is an integer.</summary>
    public Rational CommonDenominator(IEnumerable<Rational> values) =>
        values.Aggregate(Rational.One, (common, value) => value.IsInteger ? common : Multiply(common, Multiply(common, value).Denominator));

    private static long TermCost(int variables) => 200 + 4 * variables;

    private static Rational Check(Rational value) => value.BitLength > Limits.MaxBits ? throw Limits.NumberTooLarge() : value;

    // Schoolbook multiplication for short operands. Each halving of long ones by Karatsuba's method saves a quarter of the work.
    private static long ProductCost(long x, long y)
    {
        var cost = x * y + 3 * (x + y);
        for (var shorter = Math.Min(x, y); shorter > 64; shorter /= 2)
            cost -= cost / 4;
        return cost;
    }

    private static long GcdCost(Size x, Size y) =>
        x.Below + y.Below == 0 ? 0 : 100 + 2 * ((x.Above + x.Below) * (y.Below + 4) + (y.Above + y.Below) * (x.Below + 4));

    /// <summary>The 32-bit words above and below the fraction bar. An integer has none below.</summary>
    private readonly struct Size(Rational value)
    {
        public long Above { get; } = value.Numerator.GetBitLength() / 32 + 1;

        public long Below { get; } = value.IsInteger ? 0 : value.Denominator.GetBitLength() / 32 + 1;
    }
}
