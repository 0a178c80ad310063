using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>The rational univariate representation of one member of a family, from the family's plan.</summary>
internal sealed class RurProblem(SolvingPlan plan, Rational[] values, PlanImages images) : ModularProblem
{
    // A wrong plan may give images that never settle, so an image is checked too after each of so many batches.
    private const int CheckInterval = 16;

    private readonly ConjugateImages? _conjugates = plan.HasUnitParameter ? new(plan, images) : null;
    private volatile bool _isSquareFree;
    private int _batches;

    public override ulong Seed { get; } = Hash(plan, values);

    public override bool SharesDenominator => true;

    public override bool IsCostly => plan.HasManySolutions;

    // One failed batch is enough to call the values special. If that is wrong, they are still solved, only more slowly.
    public override int MaxFailedChecks => values.Length > 0 ? 1 : base.MaxFailedChecks;

    private int Degree => _conjugates is null ? plan.Count : 2 * plan.Count;

    private Rational[] CheckedValues => _conjugates is null ? values : [.. values, _conjugates.Weight];

    /// <summary>
    /// False when the values are special for the plan. The representation is null unless there are finitely many solutions.
    /// </summary>
    /// <exception cref="RefutedException">The answer does not satisfy the equations, so the plan is wrong.</exception>
    public static bool TrySolve(SolvingPlan plan, Rational[] values, Action<PlanMachine>? compiled, WorkContext work, out IntegerRur? rur)
    {
        rur = null;
        using var images = new PlanImages(plan.Program, values, compiled, KnownMatrices.For(plan));
        var problem = new RurProblem(plan, values, images);
        if (ReconstructionLoop.Run(problem, work) is not { } vectors)
            return false;
        if (plan.Dimension != 0)
            return true;

        // The integer polynomial is the monic one times its denominator, and so is its derivative.
        BigInteger leading = vectors[0].Denominator;
        Invariants.Assert(Array.TrueForAll(vectors, vector => vector.Numerators.Length == problem.Degree));
        var numerators = new ScaledVector[vectors.Length - (plan.HasMultiplicities ? 2 : 1)];
        for (int i = 0; i < numerators.Length; i++)
            numerators[i] = OverDerivative(vectors[i + 1]);
        ScaledVector? multiplicity = plan.HasMultiplicities ? OverDerivative(vectors[vectors.Length - 1]) : null;
        int[] form = problem._conjugates is { } conjugates ? [.. plan.SeparatingForm, conjugates.Weight] : plan.SeparatingForm;
        rur = new IntegerRur([.. vectors[0].Numerators, leading], numerators, multiplicity, form);

        // ~Seed draws a prime that is independent of the checking primes, which come from Seed.
        if (plan.Check?.Accepts(rur, problem.CheckedValues, ~problem.Seed, work.Cancellation) == false)
            throw Refuted();
        return true;

        ScaledVector OverDerivative(ScaledVector vector) => vector with { Denominator = vector.Denominator / leading };
    }

    public override bool Takes(uint prime) => _conjugates is null || ImaginaryUnit.ExistsModulo(prime);

    // Finding the denominator early saves primes, which is pointless while there has been only one batch.
    public override BigInteger? FindDenominator(ImageSet set, CancellationToken cancellation) =>
        _conjugates is not null && plan.Dimension == 0 && set.Count > Lanes.Count ? ConjugateImages.Denominator(set, cancellation) : null;

    public override int[] Segments(int rank)
    {
        var segments = new int[plan.Dimension == 0 ? (plan.Program.Outputs.Length / plan.Count) + (_conjugates is null ? 0 : 1) : 0];
        for (int i = 0; i < segments.Length; i++)
            segments[i] = Degree;
        return segments;
    }

    public override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        // One prime at which f has no double root proves that it has none over the rationals.
        ModularImage?[] batch = _conjugates?.Evaluate(primes, cancellation) ?? images.Evaluate(primes, cancellation);
        for (int lane = 0; lane < batch.Length && !_isSquareFree && _conjugates is null; lane++)
        {
            if (batch[lane] is { } image && plan.HasDistinctRoots(new PrimeField(primes[lane]), image.Residues, cancellation))
                _isSquareFree = true;
            else
                batch[lane] = null;
        }

        if (Interlocked.Increment(ref _batches) % CheckInterval == 0
            && Array.FindIndex(batch, image => image is not null) is >= 0 and var live)
            CheckImage(new PrimeField(primes[live]), batch[live]!.Residues, cancellation);
        return batch;
    }

    private static RefutedException Refuted() => new("its substitution into the equations");

    private static ulong Hash(SolvingPlan plan, Rational[] values)
    {
        var digest = new Digest();
        digest.Absorb(plan.Seed);
        foreach (Rational value in values)
        {
            digest.Absorb(value.Numerator);
            digest.Absorb(value.Denominator);
        }

        return digest.Finish();
    }

    private void CheckImage(PrimeField field, uint[] outputs, CancellationToken cancellation)
    {
        if (plan.Check is not { } check || SolutionCheck.Residues(CheckedValues, field) is not { } parameters)
            return;
        uint[][] parts = [.. Segments(0).Select((length, i) => outputs.AsSpan(i * length, length).ToArray())];
        var random = new SplitMix(Seed);
        if (!check.Holds(field, parameters, [.. parts[0], 1], [.. parts.Skip(1)], ref random, cancellation))
            throw Refuted();
    }
}
