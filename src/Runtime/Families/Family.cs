using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Planning;

namespace Rootsmith.Families;

/// <summary>
/// A system with parameters, and the owner of all its plans: those for ordinary values, and those for each kind of special values that
/// has been met. The routes that solve it ask here, and keep no plans of their own. Threads share it.
/// </summary>
internal sealed class Family
{
    // Each narrower kind may take a new plan. After this many, the values are planned for alone.
    private const int Narrowings = 3;

    private readonly Lazy<SystemDefinition> _system;
    private readonly KindCache _kinds;

    /// <param name="system">The family. A plan from the build seldom needs it.</param>
    /// <param name="order">The order that the user asked for, or "auto".</param>
    /// <param name="generated">The plan from the build, if there is one.</param>
    /// <param name="origin">The family that this one is derived from. The two share one bound on their memory.</param>
    public Family(Lazy<SystemDefinition> system, string order, RunnablePlan? generated = null, Family? origin = null)
    {
        (_system, Order, Generated, _kinds) = (system, order, generated, origin?._kinds ?? new());
        General = new Subfamily(this, null, 0);
    }

    public Family(SystemDefinition system, string order = "auto", Family? origin = null)
        : this(new Lazy<SystemDefinition>(system), order, null, origin)
    {
    }

    public SystemDefinition System => _system.Value;

    /// <summary>Unlike <see cref="System"/>, this needs no parsing when there is a plan from the build.</summary>
    public Signature Signature => field ??= Generated?.Plan.Signature ?? System.Signature;

    public string Order { get; }

    public RunnablePlan? Generated { get; }

    /// <summary>Reads what the build planned for doubles. Generated code sets it before the family is used.</summary>
    public Func<DoubleMethod?>? GeneratedDoubles { get; set; }

    /// <summary>Looks up what the build planned for a derived family. Generated code sets it before the family is used.</summary>
    public Func<SystemDefinition, (RunnablePlan Plan, Func<DoubleMethod?>? Doubles)?>? GeneratedParts { get; set; }

    /// <summary>All members, as opposed to one kind of them.</summary>
    public Subfamily General { get; }

    /// <summary>The kinds that are kept, of this family and of those that share its memory. The narrowest come first.</summary>
    public Subfamily[] Kinds => _kinds.All;

    /// <summary>
    /// A family that is needed to answer a question about this one. It takes the plans of the build, if that made any for it.
    /// </summary>
    public Family Derive(SystemDefinition system) => GeneratedParts?.Invoke(system) is var (plan, doubles)
        ? new(new Lazy<SystemDefinition>(system), "auto", plan, this) { GeneratedDoubles = doubles }
        : new(system, "auto", this);

    public void RequireRationals()
    {
        if (Generated is null && System.Characteristic != 0)
        {
            throw new InvalidInputException(
                ErrorIds.NotOverTheRationals,
                $"Solving needs characteristic 0, and this system has {System.Characteristic}. "
                + "Ask for its Gröbner basis, or write 0 on line 2.");
        }
    }

    /// <summary>The narrowest kind that has these values and is ready for doubles. It allocates nothing.</summary>
    public Subfamily Find(ReadOnlySpan<double> values)
    {
        foreach (Subfamily part in Kinds)
        {
            if (part.Family == this && part.Plans.Doubles is not null && part.Test.Contains(values))
                return _kinds.Use(part);
        }

        return General;
    }

    /// <summary>A narrower kind for values that have tripped the guards of this plan, or whose kind is too hard to have one.</summary>
    public Subfamily Narrow(Subfamily wider, RunnablePlan? tripped, Rational[] values, WorkContext work) => Part(wider, values, kind =>
        tripped is null || wider.Depth >= Narrowings
            ? kind.Pin(kind.Free, values)
            : SpecialValues.Narrow(kind, values, tripped.Plan, tripped.Compiled, wider.RememberSpecial(values), work.Cancellation));

    /// <summary>The kind with the zeros among these values, of which one at least is still free.</summary>
    public Subfamily NarrowToZeros(Subfamily wider, Rational[] values) => Part(wider, values, kind => kind.WithZeros(values));

    private Subfamily Part(Subfamily wider, Rational[] values, Func<ValueKind, ValueKind> narrow)
    {
        Subfamily? known = Array.Find(
            Kinds, part => part.Family == this && part.Kind.Free.Length < wider.Kind.Free.Length && part.Kind.Contains(values));
        return known is null ? _kinds.Add(new Subfamily(this, narrow(wider.Kind), wider.Depth + 1)) : _kinds.Use(known);
    }
}
