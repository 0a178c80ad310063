namespace Rootsmith.Basics;

/// <summary>Counts steps, each about one modular product. A budget in steps gives the same outcome on every machine.</summary>
internal sealed class WorkMeter(WorkContext context, long budget = long.MaxValue, WorkMeter? parent = null)
{
    private Func<long, long>? _extend;

    public WorkContext Context => context;

    public long Steps { get; private set; }

    /// <summary>The steps that may still be charged.</summary>
    public long Remaining => Math.Min(_extend is null ? budget - Steps : long.MaxValue, parent?.Remaining ?? long.MaxValue);

    public void Charge(long steps)
    {
        context.ThrowIfCancelled();
        Invariants.Assert(steps >= 0);
        parent?.Charge(steps);
        Steps += steps;
        if (Steps > budget && Steps > (budget = _extend?.Invoke(Steps) ?? 0))
            throw new BudgetExhaustedException(this);
    }

    /// <summary>
    /// The result of <paramref name="attempt"/>, or null if it needs more than <paramref name="steps"/>. They count here too.
    /// </summary>
    /// <param name="steps">The budget.</param>
    /// <param name="attempt">The computation, which charges the meter that it is given.</param>
    /// <param name="extend">Given the steps when they pass the budget. The attempt goes on if it returns a larger budget.</param>
    public T? Within<T>(long steps, Func<WorkMeter, T?> attempt, Func<long, long>? extend = null)
        where T : class
    {
        var inner = new WorkMeter(context, steps, this) { _extend = extend };
        try
        {
            return attempt(inner);
        }
        catch (BudgetExhaustedException exhausted) when (exhausted.Meter == inner)
        {
            return null;
        }
    }

    /// <summary>
    /// As <see cref="Within"/>, for work that the caller can do without: passing one of the solver's limits gives null too.
    /// </summary>
    public T? Attempt<T>(long steps, Func<WorkMeter, T?> attempt, Func<long, long>? extend = null)
        where T : class
    {
        try
        {
            return Within(steps, attempt, extend);
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private sealed class BudgetExhaustedException(WorkMeter meter) : Exception
    {
        public WorkMeter Meter => meter;
    }
}
