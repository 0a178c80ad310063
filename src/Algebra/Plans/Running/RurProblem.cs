using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>The rational univariate representation of one member of a family, from the family's plan.</summary>
internal sealed class RurProblem(SolvingPlan plan, Rational[] values, PlanImages images) : ModularProblem
{
    private bool _isSquareFree;

    public override ulong Seed
    {
        get
        {
            var hash = new Digest();
            hash.Absorb(plan.Seed);
            foreach (Rational value in values)
            {
                hash.Absorb(value.Numerator);
                hash.Absorb(value.Denominator);
            }

            return hash.Finish();
        }
    }

    public override bool SharesDenominator => true;

    public override bool IsCostly => plan.Count >= 64;

    // Values that are wrongly taken for special are only solved more slowly, so one failed batch is reason enough.
    public override int Patience => values.Length > 0 ? 1 : base.Patience;

    /// <summary>
    /// False when the values are special for the plan. The representation is null unless there are finitely many solutions.
    /// </summary>
    public static bool TrySolve(SolvingPlan plan, Rational[] values, Action<PlanMachine>? compiled, WorkContext work, out IntegerRur? rur)
    {
        rur = null;
        using var images = new PlanImages(plan.Program, values, compiled);
        if (ReconstructionLoop.Run(new RurProblem(plan, values, images), work) is not { } vectors)
            return false;
        if (plan.Dimension != 0)
            return true;

        // The integer polynomial is the monic one times its denominator, and so is its derivative.
        BigInteger leading = vectors[0].Denominator;
        var numerators = new ScaledVector[vectors.Length - (plan.HasMultiplicities ? 2 : 1)];
        for (int i = 0; i < numerators.Length; i++)
            numerators[i] = OverDerivative(vectors[i + 1]);
        ScaledVector? multiplicity = plan.HasMultiplicities ? OverDerivative(vectors[vectors.Length - 1]) : null;
        rur = new IntegerRur([.. vectors[0].Numerators, leading], numerators, multiplicity, plan.SeparatingForm);
        return true;

        ScaledVector OverDerivative(ScaledVector vector) => vector with { Denominator = vector.Denominator / leading };
    }

    public override int[] Segments(int rank)
    {
        var segments = new int[plan.Dimension == 0 ? plan.Program.Outputs.Length / plan.Count : 0];
        for (int i = 0; i < segments.Length; i++)
            segments[i] = plan.Count;
        return segments;
    }

    public override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        // The one guard that is not a pivot: f must have no double root. A single prime at which it has none proves that.
        ModularImage?[] batch = images.Evaluate(primes, cancellation);
        for (int lane = 0; lane < batch.Length && plan.Dimension == 0 && !_isSquareFree; lane++)
        {
            if (batch[lane] is not { } image)
                continue;
            uint[] f = [.. image.Residues.AsSpan(0, plan.Count), 1];
            if (new PrimeField(primes[lane]).CountDistinctRoots(f, cancellation) == plan.Count)
                _isSquareFree = true;
            else
                batch[lane] = null;
        }

        return batch;
    }
}
