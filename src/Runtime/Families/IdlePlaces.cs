namespace Rootsmith.Families;

/// <summary>Where a route leaves its working memory between calls, so that it is freed with the plans. Threads share it.</summary>
internal sealed class IdlePlaces
{
    // Enough that a thread seldom finds none filled, even when others are descheduled with a workspace in hand.
    private readonly object?[] _places = new object?[4 * Environment.ProcessorCount];

    /// <summary>A workspace that was left here, or null if there is none.</summary>
    public object? Take()
    {
        object? workspace = null;
        for (int i = 0; i < _places.Length && workspace is null; i++)
            workspace = _places[i] is null ? null : Interlocked.Exchange(ref _places[i], null);
        return workspace;
    }

    public void Leave(object workspace)
    {
        int place = 0;
        while (place < _places.Length && Interlocked.CompareExchange(ref _places[place], workspace, null) is not null)
            place++;
    }
}
