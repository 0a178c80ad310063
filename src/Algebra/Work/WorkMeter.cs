namespace Rootsmith.Work;

/// <summary>Counts steps, each about one modular product. A budget in steps gives the same outcome on every machine.</summary>
internal sealed class WorkMeter(WorkContext context, long budget = long.MaxValue, WorkMeter? parent = null)
{
    public WorkContext Context => context;

    public long Steps { get; private set; }

    public void Charge(long steps)
    {
        context.ThrowIfCancelled();
        parent?.Charge(steps);
        Steps += steps;
        if (Steps > budget)
            throw new BudgetExhaustedException(this);
    }

    /// <summary>The result of <paramref name="attempt"/>, or null if it needs more than <paramref name="steps"/>. They count here too.</summary>
    public T? Within<T>(long steps, Func<WorkMeter, T?> attempt)
        where T : class
    {
        var inner = new WorkMeter(context, steps, this);
        try
        {
            return attempt(inner);
        }
        catch (BudgetExhaustedException exhausted) when (exhausted.Meter == inner)
        {
            return null;
        }
    }

    private sealed class BudgetExhaustedException(WorkMeter meter) : Exception
    {
        public WorkMeter Meter => meter;
    }
}
