using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// Decides hurwitz, schur and inequalities for all values, exactly, for a polynomial p whose coefficients are rational or are coordinates
/// of one solution. Each is a question about a Cauchy index. That of p' / p is the number of distinct real roots (Sturm). And p of degree n
/// is Hurwitz exactly when (c[n-1] w^(n-1) - c[n-3] w^(n-3) + ...) / (c[n] w^n - c[n-2] w^(n-2) + ...) has index n. See Gantmacher, The
/// Theory of Matrices, chapter XV.
/// </summary>
internal static class ConditionDecision
{
    // A step of Sturm's sequence seldom loses more bits than this. If it does, they are doubled.
    private const int BitsPerDegree = 24;

    /// <summary>Whether the condition holds for the polynomial with these ascending coefficients, of which any may be zero.</summary>
    public static bool Holds(ConditionKind kind, AlgebraicNumber[] coefficients, WorkContext work)
    {
        int[] signs = Array.ConvertAll(coefficients, coefficient => coefficient.SignWithin(work));
        int degree = Array.FindLastIndex(signs, sign => sign != 0);
        if (degree < 0)
            return kind == ConditionKind.NonNegative;
        if (kind == ConditionKind.Hurwitz && signs.AsSpan(0, degree).ContainsAnyExcept(signs[degree]))
            return false;

        var exact = new ExactReal[degree + 1];
        for (int i = 0; i < exact.Length; i++)
            exact[i] = signs[i] == 0 ? RationalReal.Zero : coefficients[i].Exact;
        BigBall[] balls = Enclose(exact, FirstBits(exact), work);
        return ConditionFilter.Decide<BigBall>(kind, balls, new BigBall[2 * balls.Length]) ?? Exactly(kind, exact, work);
    }

    /// <summary>
    /// The same, also on the border. The last coefficient is not zero. A residue that is not zero proves that its number is not. That a
    /// number is zero must be seen modulo two primes, which a hash of the input picks.
    /// </summary>
    public static bool Exactly(ConditionKind kind, ExactReal[] coefficients, WorkContext work)
    {
        FieldElement? element = coefficients.OfType<FieldElement>().FirstOrDefault();
        IntegerPolynomial modulus = element?.Function.Modulus.Exact ?? [0, 1];
        IntegerPolynomial[] p = Numerators(coefficients, element);
        var random = new SplitMix(Digest.Of([.. modulus, .. p.SelectMany(c => c.Prepend(c.Length))]));
        List<bool> zeros = [];
        for (int bits = FirstBits(coefficients); ;)
        {
            var field = new PrimeField(Primes.ForLearning(ref random));
            if (Run(kind, p, modulus, Enclose(coefficients, bits, work), field, work.Cancellation) is not var (sequence, holds))
                continue;
            if (sequence.Divisor is not null)
            {
                var problem = new DivisorProblem(kind, p, modulus, sequence.Zeros.Count, random.Next());
                modulus = problem.FactorWith(element!.Root, work);
                continue;
            }

            if (!sequence.LacksDigits && (!sequence.Zeros.Contains(true) || sequence.Zeros.SequenceEqual(zeros)))
                return holds;
            (zeros, bits) = (sequence.Zeros, sequence.LacksDigits ? checked(2 * bits) : bits);
        }
    }

    private static int FirstBits(ExactReal[] p) => ExactReal.FirstBits + (BitsPerDegree * (p.Length - 1));

    private static BigBall[] Enclose(ExactReal[] p, int bits, WorkContext work) =>
        Array.ConvertAll(p, coefficient => new BigBall(coefficient.Enclose(bits, work), bits));

    /// <summary>The coefficients times their common denominator, as integer polynomials in the root that they are values at.</summary>
    private static IntegerPolynomial[] Numerators(ExactReal[] coefficients, FieldElement? element)
    {
        Invariants.Assert(coefficients.OfType<FieldElement>().All(other => other.Root == element!.Root
            && other.Function.Denominator.Coefficients.AsSpan().SequenceEqual(element.Function.Denominator.Coefficients)));
        (IntegerPolynomial Top, Rational Factor)[] parts = Array.ConvertAll(coefficients, coefficient => coefficient switch
        {
            FieldElement { Function: var function } => (function.Numerator.Exact, new Rational(1, function.Scale)),
            _ => (element?.Function.Denominator.Exact ?? [1], ((RationalReal)coefficient).Value),
        });
        BigInteger scale = Rational.CommonDenominator(parts.Select(part => part.Factor));
        return Array.ConvertAll(parts, part => part.Top * (part.Factor * scale).Numerator);
    }

    /// <summary>Null if the prime divides the leading coefficient of the modulus.</summary>
    private static (SturmSequence Sequence, bool Holds)? Run(
        ConditionKind kind, IntegerPolynomial[] p, IntegerPolynomial modulus, BigBall[] balls, PrimeField field, CancellationToken token)
    {
        if (modulus.Modulo(field) is var image && image.Degree < modulus.Degree)
            return null;
        var sequence = new SturmSequence(image.Monic(), token);
        return (sequence, sequence.Holds(kind, p.Select(c => c.Modulo(field)).Zip(balls)));
    }

    /// <summary>The factor of the modulus that the sequence meets at one of its tests, as a polynomial over the integers.</summary>
    private sealed class DivisorProblem(ConditionKind kind, IntegerPolynomial[] p, IntegerPolynomial modulus, int tests, ulong seed)
        : PrimeByPrimeProblem
    {
        public override ulong Seed => seed;

        // If the divisor came from an unlucky prime, other primes give no image at all, so the search gives up after two batches.
        public override int MaxFailedChecks => 2 * Lanes.Count;

        /// <summary>That factor or its cofactor, whichever has the root; the whole modulus if the divisor was an accident.</summary>
        public IntegerPolynomial FactorWith(RealRoot root, WorkContext work)
        {
            IntegerPolynomial factor = ReconstructionLoop.Run(this, work)?[0].Numerators ?? [1];
            var parts = LevelSet.Find(Rational.Zero, new BallPolynomial(modulus), factor, work);
            return (parts.Contains((part, bits) => root.Evaluate(part, bits, work).Sign != 0) ? parts.Inside : parts.Outside).Exact;
        }

        public override int[] Segments(int rank) => [rank + 1];

        protected override ModularImage? Image(PrimeField field, CancellationToken cancellation) =>
            Run(kind, p, modulus, new BigBall[p.Length], field, cancellation)?.Sequence switch
            {
                { Divisor: { } divisor } sequence when sequence.Zeros.Count == tests => new(divisor.Coefficients, divisor.Degree),
                { } sequence when sequence.Zeros.Count >= tests && !sequence.Zeros[tests - 1] => new([1]),
                _ => null,
            };
    }
}
