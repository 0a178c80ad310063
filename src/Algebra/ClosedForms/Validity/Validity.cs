using Rootsmith.Basics;
using Rootsmith.Factoring;
using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Plans;
using Rootsmith.Polynomials;
using Rootsmith.Resultants;
using Rootsmith.Univariate;

namespace Rootsmith.ClosedForms;

/// <summary>
/// Where a closed form may fail: at a zero of a pivot, and where two roots of its minimal polynomial meet. Unlike the boundary of the
/// regions, this includes values at which two different solutions merely share the separating unknown, for the quotients are 0 / 0 there.
/// </summary>
internal static class Validity
{
    // A product of two terms takes about as long as 100 modular products, and a slot of a packed product as 20 products of terms.
    private const double PairCost = 100, SlotCost = 20;

    public static Polynomial Of(ClosedFormSolver solver, SizeLimit limit, WorkContext work)
    {
        SolvingPlan plan = solver.Plan;
        if (plan.Signature.Parameters.Length == 0)
            return Polynomial.One;
        using var runner = new PlanRunner(plan.Program);
        using var pivots = new Pivots(plan.Program);
        RelativeBasis? relative = solver.Relative(runner);
        double cost = relative?.Cost ?? runner.Cost;
        var interpolation = new FactorInterpolation(plan.Signature.Parameters, Open, cost) { Gradings = solver.GuardSymmetries };
        Polynomial product = interpolation.Run(limit, plan.Seed, work)
            .Select(pair => pair.Factor)
            .OrderBy(factor => factor.TermCount)
            .Aggregate(Polynomial.One, (left, right) => Multiply(left, right, plan.Signature.Parameters, limit, work.Cancellation));
        limit.Check(product.TermCount);
        return product;

        LineSource Open(PrimeBatch first)
        {
            var (solutions, divisors) = (new SolutionsOnLine(plan, runner, []), pivots.Varying(first));
            Restriction? chosen = relative is null ? null : new(1, 1, (batch, point) => [Discriminant(relative, batch, point)]);
            return line =>
            {
                Lanes[][] all = divisors.Numerators(line);
                Lanes[] discriminant = chosen?.Numerators(line)[0] ?? solutions.Restrict(line).Resultants[0];
                return lane =>
                [
                    line.InLane(discriminant, lane),
                    CoprimeFactors.Union(line.Batch.FieldOf(lane), all.Select(pivot => line.InLane(pivot, lane)), work.Cancellation),
                ];
            };
        }
    }

    /// <summary>The product of f'(x) over the solutions for all signs of the square roots. It is zero where f has a double root.</summary>
    private static Lanes Discriminant(RelativeBasis relative, PrimeBatch batch, Lanes[] point)
    {
        var (_, minimal, slope) = relative.Rewrite(batch, point, overDerivative: true);
        LiveLanes live = batch.Live;
        var (above, below) = EuclideanResultant.Of(batch.Field, ref live, minimal, slope, batch.Work.Cancellation);
        batch.Drop(live);
        return batch.Field.Multiply(above, batch.Invert(below));
    }

    /// <summary>
    /// The product of integer polynomials. Dense ones become polynomials in one variable, whose exponent has a digit for each of theirs
    /// (Kronecker's substitution), since those are multiplied in nearly linear time.
    /// </summary>
    private static Polynomial Multiply(Polynomial left, Polynomial right, string[] names, SizeLimit limit, CancellationToken cancellation)
    {
        int[] radices = Array.ConvertAll(names, name => left.Degree(name) + right.Degree(name) + 1);
        double slots = radices.Aggregate(1.0, (count, radix) => count * radix), pairs = (double)left.TermCount * right.TermCount;
        limit.Announce(PairCost * Math.Min(pairs, SlotCost * slots), () => Math.Min(pairs, slots));
        if (pairs < SlotCost * slots || slots > Limits.MaxTerms)
            return Polynomial.Multiply(left, right, Budget.Cancellable(cancellation));
        return Polynomial.FromTerms(
            names, Pack(left).Multiply(Pack(right), cancellation).Index().Where(slot => !slot.Item.IsZero).Select(Unpack));

        IntegerPolynomial Pack(Polynomial polynomial)
        {
            var coefficients = new BigInteger[(int)slots];
            foreach (var (exponents, coefficient) in polynomial.TermsIn(names))
                coefficients[exponents.Zip(radices).Aggregate(0, (sum, pair) => (sum * pair.Second) + pair.First)] = coefficient.Numerator;
            return coefficients;
        }

        Term Unpack((int Index, BigInteger Item) slot)
        {
            var exponents = new int[radices.Length];
            for (int i = exponents.Length - 1; i >= 0; i--)
                (slot.Index, exponents[i]) = Math.DivRem(slot.Index, radices[i]);
            return new Term(exponents, slot.Item);
        }
    }
}
