namespace Rootsmith.Families;

/// <summary>The kinds of special values that were used last, with all their plans, within one bound on memory. Threads share it.</summary>
internal sealed class KindCache
{
    // As many are kept as make up this cost together (some 200 MB), but within these bounds.
    private const long KeptCost = 300_000_000;
    private const int LeastKept = 4, MostKept = 128;

    private readonly Lock _gate = new();
    private volatile Subfamily[] _all = [];
    private long _uses;

    /// <summary>The narrowest come first. The array is replaced and never changed, so reading takes no lock.</summary>
    public Subfamily[] All => _all;

    /// <summary>Notes a further use. Threads may race here, which only makes a poorer choice of what to forget.</summary>
    public Subfamily Use(Subfamily part)
    {
        (part.LastUse, part.HasRecurred) = (++_uses, true);
        return part;
    }

    public Subfamily Add(Subfamily added)
    {
        lock (_gate)
        {
            // Threads that meet a new kind at once share its plans.
            if (Array.Find(_all, part => part.Family == added.Family && part.Kind.IsSameAs(added.Kind)) is { } known)
                return known;
            added.LastUse = ++_uses;

            // The new kind has no plans yet. They will seldom be larger than those of its family.
            long cost = added.Family.General.Plans.Cost;
            IEnumerable<Subfamily> kept = _all.OrderByDescending(part => part.LastUse).Take(MostKept - 1)
                .TakeWhile((part, i) => (cost += part.Plans.Cost) <= KeptCost || i < LeastKept - 1);
            _all = [.. kept.Append(added).OrderBy(part => part.Kind.Free.Length)];
            return added;
        }
    }
}
