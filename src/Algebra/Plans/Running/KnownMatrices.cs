using Rootsmith.Lifting;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// Spares later primes the Gröbner computation. Its result, the multiplication matrices, often has far shorter rationals than the
/// answer: a tenth as long for Katsura-9. So the first batches collect its residues until it is known, and the later ones
/// only reduce it. An instance serves one member of a family, on any number of threads.
/// </summary>
internal sealed class KnownMatrices
{
    // Reducing an entry takes a product for each known prime, and must come to less than half of the Gröbner computation.
    private const int LeastGain = 2;

    // With fewer batches than this to collect in, the matrices are hardly ever found.
    private const int LeastBatches = 3;

    // What the collected residues may take: 512 MB.
    private const long MaxSlots = 1 << 24;

    private readonly int[] _slots;
    private readonly int _basisSteps, _maxBatches;

    // Null once it has been given up.
    private volatile BaseExtension? _entries;

    private KnownMatrices(int[] slots, int basisSteps, int maxBatches) =>
        (_slots, _basisSteps, _maxBatches, _entries) = (slots, basisSteps, maxBatches, new BaseExtension(slots.Length));

    public bool IsComplete => _entries is { IsComplete: true };

    /// <summary>Null if the plan has too few solutions, or too cheap a Gröbner computation, for this to pay.</summary>
    /// <remarks>Also null if sqrt(-1) is a parameter, since the entries are then not rational.</remarks>
    public static KnownMatrices? For(SolvingPlan solving)
    {
        if (!solving.HasManySolutions || solving.HasUnitParameter)
            return null;
        Plan plan = solving.Program;
        int basisSteps = plan.BasisSteps;
        long cost = plan.Steps.Take(basisSteps).Sum(step => step.Cost), batchCost = LeastGain * Lanes.Count;

        // The slots that the later steps read, less those that every run sets anyway.
        var isEntry = new bool[plan.SlotCount];
        foreach (SlotRow row in plan.Steps.Skip(basisSteps).SelectMany(step => step.MatrixRows))
        {
            foreach (int slot in row.Slots)
                isEntry[slot] = true;
        }

        Array.Clear(isEntry, 0, Plan.FirstParameter + plan.ParameterCount);
        foreach (PlanConstant constant in plan.Constants)
            isEntry[constant.Slot] = false;
        foreach (RandomStep random in plan.Steps.OfType<RandomStep>())
            Array.Clear(isEntry, random.Start, random.Count);

        List<int> slots = [];
        for (int slot = 0; slot < isEntry.Length; slot++)
        {
            if (isEntry[slot])
                slots.Add(slot);
        }

        long batches = Math.Min(Math.Min(cost / batchCost, MaxSlots) / (slots.Count + 1), BaseExtension.MaxBatches);
        return batches < LeastBatches ? null : new KnownMatrices([.. slots], basisSteps, (int)batches);
    }

    /// <summary>Runs the plan, or only its later steps once the matrices are known. The parameters must be set.</summary>
    /// <param name="machine">Belongs to the calling thread.</param>
    /// <param name="field">The primes.</param>
    /// <param name="live">The lanes in which the parameters have values.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <returns>The lanes that have an image.</returns>
    public LiveLanes Run(PlanMachine machine, LaneField field, LiveLanes live, CancellationToken cancellation)
    {
        BaseExtension? entries = _entries;
        bool isKnown = entries is { IsComplete: true };
        if (entries is not null && isKnown)
            live.Drop(entries.Reduce(field, _slots, machine.Slots));
        live.Drop(LiveLanes.FromMask(machine.Run(field, cancellation, firstStep: isKnown ? _basisSteps : 0)));
        if (entries is null || entries.IsComplete || !live.All)
            return live;

        ReadOnlySpan<Lanes> slots = machine.Slots;
        var residues = new Lanes[_slots.Length];
        for (int i = 0; i < residues.Length; i++)
            residues[i] = slots[_slots[i]];
        lock (_slots)
        {
            if (_entries is not null && !entries.IsComplete)
                entries.Add(field, residues, cancellation);
            if (!entries.IsComplete && entries.BatchCount >= _maxBatches)
                _entries = null;
        }

        return live;
    }
}
