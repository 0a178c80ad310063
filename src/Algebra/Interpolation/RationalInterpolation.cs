using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Interpolation;

/// <summary>A polynomial with integer coefficients, of which some may be 0.</summary>
internal sealed record Interpolant(Support Support, ArraySegment<BigInteger> Coefficients)
{
    /// <summary>The terms, each times the powers of further variables, which come first.</summary>
    public IEnumerable<Term> Terms(params int[] powers) => Coefficients
        .Select((coefficient, i) => new Term([.. powers, .. Support[i]], coefficient))
        .Where(term => !term.Coefficient.IsZero);
}

/// <summary>
/// From a black box to polynomials over the integers: one batch of primes finds the supports, and the reconstruction loop asks for
/// the coefficients. Every batch has nodes of its own, so a result is confirmed at fresh points and at fresh primes.
/// </summary>
internal sealed class RationalInterpolation : ModularProblem
{
    // One search fails by chance less than once in a thousand, so this many failures show a fault.
    private const int Attempts = 4;

    private readonly Support[] _supports;
    private readonly int[] _groups, _segments;
    private readonly Func<PrimeBatch, Lanes[][]> _coefficients;
    private readonly WorkContext _work;

    private RationalInterpolation(Support[] supports, int[] groups, Func<PrimeBatch, Lanes[][]> coefficients, ulong seed, WorkContext work)
    {
        (_supports, _groups, _coefficients, Seed, _work) = (supports, groups, coefficients, seed, work);
        _segments = [.. groups.Select((length, i) => supports.Skip(groups.Take(i).Sum()).Take(length).Sum(support => support.Count))];
    }

    public override ulong Seed { get; }

    /// <summary>Each function times the least multiple of its group's denominator that leaves integer coefficients in the group.</summary>
    public static Interpolant[] Numerators(RationalFunctions functions, SizeLimit limit, ulong seed, WorkContext work) =>
        Run(seed, work, first =>
        {
            BlackBox box = functions.Open(first);
            var denominators = new CommonDenominators(functions, box, limit);
            var search = new SupportSearch(denominators.Numerators(box), denominators.NumeratorGradings, limit, growth: 1);
            Interpolator numerators = search.Run(search.TotalDegrees(denominators.NumeratorDegree), isExact: false);
            return (numerators.Supports, functions.Groups, Coefficients);

            Lanes[][] Coefficients(PrimeBatch batch) => numerators.Coefficients(denominators.Numerators(functions.Open(batch)));
        });

    /// <summary>Polynomials that are known up to constant factors, as primitive ones over the integers.</summary>
    /// <param name="measure">Is given a first batch. Returns the total degrees, and the polynomials modulo any batch.</param>
    /// <param name="gradings">Weights under which they are homogeneous.</param>
    /// <param name="limit">Is told of the work.</param>
    /// <param name="seed">A digest of the input.</param>
    /// <param name="work">How the computation may run.</param>
    public static Interpolant[] Primitive(
        Func<PrimeBatch, (int[] Degrees, Func<PrimeBatch, BlackBox> Open)> measure,
        Grading[] gradings,
        SizeLimit limit,
        ulong seed,
        WorkContext work) => Run(seed, work, first =>
        {
            var (degrees, open) = measure(first);
            if (degrees.Length == 0)
                return ([], [], _ => []);
            var monic = new MonicPolynomials(open(first), degrees, gradings, limit, growth: 1);
            return (monic.Supports, Array.ConvertAll(degrees, _ => 1), batch => monic.MonicCoefficients(open(batch)));
        });

    public override int[] Segments(int rank) => _segments;

    public override ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation)
    {
        var batch = new PrimeBatch(new LaneField(primes), Seed, _work);
        if (UnlessLost(() => _coefficients(batch)) is not { } lists)
            return new ModularImage?[Lanes.Count];

        var images = new LaneImages(_segments.Sum());
        int position = 0;
        foreach (Lanes[] list in lists)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (Lanes value in list)
                images.Set(position++, batch.Field.ToPlain(value));
        }

        return images.Finish(batch.Live);
    }

    private static Interpolant[] Run(ulong seed, WorkContext work, Func<PrimeBatch, (Support[], int[], Func<PrimeBatch, Lanes[][]>)> search)
    {
        for (uint attempt = 0; attempt < Attempts; attempt++)
        {
            // If the supports miss a term, the check at a random point fails at every prime. The search is then done again.
            if (UnlessLost(() => Lift(Digest.Of([seed, attempt]))) is { } result)
                return result;
        }

        throw new RefutedException($"the check at a random point, after each of {Attempts} interpolations");

        Interpolant[]? Lift(ulong ownSeed)
        {
            var (supports, groups, coefficients) = search(PrimeBatch.Draw(~ownSeed, work));
            if (supports.Length == 0)
                return [];
            var problem = new RationalInterpolation(supports, groups, coefficients, ownSeed, work);

            // The threads share the points of one batch. Several batches at once would take more memory, and primes that are not needed.
            return ReconstructionLoop.Run(problem, work with { Threads = 1 }) is { } vectors ? [.. problem.Split(vectors)] : null;
        }
    }

    /// <summary>The result, or null if the batch is lost.</summary>
    private static T? UnlessLost<T>(Func<T?> compute)
        where T : class
    {
        try
        {
            return compute();
        }
        catch (BatchLostException)
        {
            return null;
        }
    }

    private IEnumerable<Interpolant> Split(ScaledVector[] vectors)
    {
        for (int group = 0, output = 0; group < _groups.Length; group++)
        {
            for (int i = 0, start = 0; i < _groups[group]; i++, start += _supports[output++].Count)
                yield return new Interpolant(_supports[output], new(vectors[group].Numerators, start, _supports[output].Count));
        }
    }
}
