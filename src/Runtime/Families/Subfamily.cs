using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;

namespace Rootsmith.Families;

/// <summary>The members of one kind, as a family in the parameters that are left free, with its current plans. Threads share it.</summary>
/// <param name="family">The whole family.</param>
/// <param name="kind">The kind, or null for all members.</param>
/// <param name="depth">How many times the whole family was narrowed to get here.</param>
internal sealed class Subfamily(Family family, ValueKind? kind, int depth)
{
    // A linear relation among k parameters shows after k special values. Longer ones are not worth the search.
    private const int Remembered = 16;

    private SystemDefinition? _system;
    private PlanSet? _plans;
    private Rational[][] _special = [];

    public Family Family => family;

    public int Depth => depth;

    public ValueKind Kind => field ??= kind ?? ValueKind.General(family.Signature.Parameters);

    public KindTest Test => field ??= new(Kind);

    public PlanSet Plans => Volatile.Read(ref _plans) ?? Interlocked.CompareExchange(ref _plans, new(this, 0), null) ?? _plans;

    /// <summary>On the count of uses that its <see cref="KindCache"/> keeps.</summary>
    public long LastUse { get; set; }

    /// <summary>Whether a later call than the first has had values of this kind.</summary>
    public bool HasRecurred { get; set; }

    public SystemDefinition GetSystem(CancellationToken cancellation) =>
        _system ??= kind is null ? family.System : kind.Specialise(family.System, cancellation);

    public Rational[] FreeValues(Rational[] values) => kind is null ? values : kind.FreeValues(values);

    /// <summary>Notes values that are special for this kind, and returns the latest that were before them.</summary>
    public Rational[][] RememberSpecial(Rational[] values) =>
        Interlocked.Exchange(ref _special, [values, .. _special.Take(Remembered - 1)]);

    /// <summary>
    /// Computes an answer from the plans. If it is refuted, all of them are dropped, for every route, and it is computed again from plans
    /// that are made at other primes.
    /// </summary>
    public T WithPlans<T>(Func<PlanSet, T> compute)
    {
        for (int attempt = 1; ; attempt++)
        {
            PlanSet plans = Plans;
            try
            {
                return compute(plans);
            }
            catch (RefutedException) when (attempt < Replanning.Attempts)
            {
                // Another thread may have replaced them already.
                Interlocked.CompareExchange(ref _plans, new PlanSet(this, plans.Refutations + 1), plans);
            }
        }
    }
}
