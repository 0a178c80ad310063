using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Rational images for a system with complex coefficients. Its plan runs at each of the two roots of -1 modulo a prime, which solves the
/// system and its conjugate. If these have the minimal polynomials f and g, and a coordinate is m / f' and n / g', then both together have
/// the minimal polynomial f g and the numerator m g + n f. That is the same whichever root is called i, so its coefficients are rational.
/// </summary>
/// <remarks>
/// An image is laid out as if sqrt(-1) were the last of the plan's square roots. Two more entries follow: the real and the imaginary part
/// of a coefficient of f, from which the denominator is found.
/// </remarks>
internal sealed class ConjugateImages(SolvingPlan plan, PlanImages images)
{
    private int _weight = -1;

    /// <summary>
    /// The weight of sqrt(-1) in the separating element: the least for which f and g have no common root. The first batch finds it.
    /// </summary>
    public int Weight => _weight;

    /// <summary>The denominator of f g, or a divisor of it, as soon as the images show it.</summary>
    public static BigInteger? Denominator(ImageSet set, CancellationToken cancellation)
    {
        var parts = new ScaledImages(set, 1, cancellation);
        return GaussianReconstruction.NormOfDenominator(
            parts.Lift(set.Length - 2), parts.Lift(set.Length - 1), set.Remainders.Modulus, cancellation);
    }

    /// <summary>No lane has an image until one has shown that f g has no double root. Several threads may call this at once.</summary>
    public ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        var field = new LaneField(primes);
        LiveLanes live = default;
        Lanes unit = ImaginaryUnit.In(field);
        Lanes[] own = images.Outputs(field, unit, ref live, cancellation);
        Lanes[] other = images.Outputs(field, field.Negate(unit), ref live, cancellation);
        if (plan.Dimension != 0 || !live.Any)
            return LaneImages.Of(field, [], live);
        if (_weight < 0 && !FindWeight(field, own, other, unit, live, cancellation))
            return new ModularImage?[Lanes.Count];

        Lanes[][] left = Polynomials(field, own, unit), right = Polynomials(field, other, field.Negate(unit));
        Lanes[] f = left[0], g = right[0];
        int count = 2 * plan.Count;
        var joined = new Lanes[(left.Length * count) + 2];
        for (int i = 0; i < left.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddProduct(field, joined.AsSpan(i * count, count), left[i], g);
            if (i > 0)
                AddProduct(field, joined.AsSpan(i * count, count), right[i], f);
        }

        // For z = a + b i, the sum of z and its conjugate is 2 a, and their difference times -i is 2 b.
        Lanes z = f[plan.Count - 1], conjugate = g[plan.Count - 1], half = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
            half[lane] = (primes[lane] + 1) / 2;
        half = field.FromPlain(half);
        joined[joined.Length - 2] = field.Multiply(field.Add(z, conjugate), half);
        joined[joined.Length - 1] = field.Multiply(field.Multiply(field.Subtract(conjugate, z), unit), half);
        return LaneImages.Of(field, joined, live);
    }

    /// <summary>Adds the lowest coefficients of a product, as many as the sum has.</summary>
    private static void AddProduct(LaneField field, Span<Lanes> sum, Lanes[] left, Lanes[] right)
    {
        Lanes[] reversed = [.. right];
        Array.Reverse(reversed);
        for (int k = 0; k < sum.Length; k++)
        {
            int first = Math.Max(k - right.Length + 1, 0), count = Math.Min(k + 1, left.Length) - first;
            sum[k] = field.Add(sum[k], LaneProducts.Dot(field, left.AsSpan(first, count), reversed.AsSpan(right.Length - 1 - k + first)));
        }
    }

    /// <summary>Replaces f(t) by f(t - weight unit), whose roots are greater by that much.</summary>
    private static Lanes[] Shift(LaneField field, Lanes[] f, int weight, Lanes unit)
    {
        Lanes step = field.Multiply(field.FromInteger(-weight), unit);
        for (int start = f.Length - 2; start >= 0 && weight != 0; start--)
        {
            for (int k = start; k < f.Length - 1; k++)
                f[k] = field.Add(f[k], field.Multiply(step, f[k + 1]));
        }

        return f;
    }

    private Lanes[] Minimal(LaneField field, Lanes[] outputs) => [.. outputs.AsSpan(0, plan.Count), field.One];

    /// <summary>The minimal polynomial and the numerators, that of sqrt(-1) among them, in the weighted separating element.</summary>
    private Lanes[][] Polynomials(LaneField field, Lanes[] outputs, Lanes unit)
    {
        List<Lanes[]> all = [Shift(field, Minimal(field, outputs), _weight, unit)];
        for (int start = plan.Count; start < outputs.Length; start += plan.Count)
            all.Add(Shift(field, outputs.AsSpan(start, plan.Count).ToArray(), _weight, unit));

        // The numerator of a constant is that constant times f'.
        var constant = new Lanes[plan.Count];
        Lanes multiple = default;
        for (int k = 0; k < constant.Length; k++)
            constant[k] = field.Multiply(multiple = field.Add(multiple, unit), all[0][k + 1]);
        all.Insert(1 + plan.SeparatingForm.Length, constant);
        return [.. all];
    }

    /// <summary>False if f or g has a double root in every lane, which no weight can repair.</summary>
    private bool FindWeight(LaneField field, Lanes[] own, Lanes[] other, Lanes unit, LiveLanes live, CancellationToken cancellation)
    {
        for (int weight = 0; live.Any; weight++)
        {
            Lanes[] f = Shift(field, Minimal(field, own), weight, unit), g = Shift(field, Minimal(field, other), -weight, unit);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                if (!live[lane])
                    continue;
                ResiduePolynomial left = InLane(f, lane), right = InLane(g, lane);
                if (weight == 0 && left.CountDistinctRoots(cancellation) + right.CountDistinctRoots(cancellation) < 2 * plan.Count)
                {
                    live.Drop(lane);
                }
                else if (left.Gcd(right, cancellation).Degree == 0)
                {
                    Interlocked.CompareExchange(ref _weight, weight, -1);
                    return true;
                }
            }
        }

        return false;

        // Montgomery form multiplies all coefficients by one constant, which changes no root.
        ResiduePolynomial InLane(Lanes[] f, int lane) => new(new PrimeField(field.Primes[lane]), Array.ConvertAll(f, c => c[lane]));
    }
}
