using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>The memory to run a plan in, on eight lanes at a time. One thread uses it.</summary>
internal sealed class PlanMachine : IDisposable
{
    // Kernels work on four slots at a time, and may read this far past the last one that matters.
    private const int Padding = 4;

    private readonly Plan _plan;
    private readonly LaneMemory _memory;
    private LaneField? _current;
    private LiveLanes _live;
    private SplitMix _random;

    public PlanMachine(Plan plan, Action<PlanMachine>? compiled = null)
    {
        long scratch = 0;
        foreach (PlanStep step in plan.Steps)
            scratch = Math.Max(scratch, step.ScratchSize);
        SolverLimits.CheckMemory(Plan.SlotBytes * (plan.SlotCount + scratch), "The plan for this system");
        (_plan, Compiled) = (plan, compiled);
        _memory = new LaneMemory(plan.SlotCount + (int)scratch + (2 * Padding));
    }

    /// <summary>The statements that the generator printed as C#.</summary>
    public Action<PlanMachine>? Compiled { get; }

    public LaneField Field => _current ?? throw new InvalidOperationException("The machine has not been run.");

    public CancellationToken Cancellation { get; private set; }

    /// <summary>If set, it receives every value that a run divides by.</summary>
    public List<Lanes>? Divisors { get; set; }

    public Span<Lanes> Slots => _memory.Slots;

    /// <summary>Starts on a cache line.</summary>
    public Span<Lanes> Scratch => _memory.Slots[((_plan.SlotCount + Padding) & -Padding)..];

    /// <summary>What steps keep from run to run, each under a key of its own, so that later runs allocate nothing.</summary>
    public Dictionary<object, object> Kept => field ??= [];

    /// <summary>To be filled before each run, in the field of that run.</summary>
    public Span<Lanes> Parameters => Slots.Slice(Plan.FirstParameter, _plan.ParameterCount);

    /// <summary>Runs the plan, and returns a bit for each lane in which no guard failed.</summary>
    public int Run(LaneField field, CancellationToken cancellation, int firstStep = 0)
    {
        if (_current != field)
        {
            Span<Lanes> slots = Slots;
            (slots[Plan.Zero], slots[Plan.One], slots[Plan.MinusOne]) = (default, field.One, field.Negate(field.One));
            foreach (var (slot, value) in _plan.Constants)
                slots[slot] = field.FromInteger(value);
            _random = new SplitMix(field.Primes[0]);
        }

        (_current, Cancellation, _live) = (field, cancellation, default);
        foreach (PlanStep step in _plan.Steps.AsSpan(firstStep))
        {
            cancellation.ThrowIfCancellationRequested();
            step.Run(this);
            if (!_live.Any)
                break;
        }

        return _live.Mask;
    }

    /// <summary>An output of the last run, as plain residues.</summary>
    public Lanes Output(int index) => Field.ToPlain(Slots[_plan.Outputs[index]]);

    /// <summary>The guarded division.</summary>
    public Lanes Invert(Lanes value)
    {
        _live.Require(value);
        Divisors?.Add(value);
        return Field.Invert(value);
    }

    /// <summary>Fills slots with values on which the outputs do not depend, but for a rare failed guard.</summary>
    public void Randomise(Span<Lanes> slots)
    {
        // A slot is a u + b for random a and b, where u differs from lane to lane. With the same number in all lanes, those that have
        // the same prime would all be unlucky at once.
        Lanes spread = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
            spread[lane] = (uint)_random.Next();
        spread = Field.FromPlain(spread);
        foreach (ref Lanes slot in slots)
        {
            ulong bits = _random.Next();
            slot = Field.Add(Field.Multiply(Lanes.All((uint)bits), spread), Field.FromPlain(Lanes.All((uint)(bits >> 32))));
        }
    }

    public void Dispose() => _memory.Dispose();
}
