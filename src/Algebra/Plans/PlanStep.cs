namespace Rootsmith.Plans;

/// <summary>One loop of a plan, with its tables. Steps are immutable, and many machines may run one at once.</summary>
internal abstract class PlanStep
{
    /// <summary>What it costs to reduce a sum and store it, in products.</summary>
    public const long ReductionCost = 6;

    /// <summary>What an inversion costs, in products: it is a power, whose 56 multiplications each wait for the last.</summary>
    protected const int InversionCost = 300;

    /// <summary>The modular products in one run, roughly.</summary>
    public abstract long Cost { get; }

    /// <summary>The working slots that the step needs while it runs.</summary>
    public virtual long ScratchSize => 0;

    /// <summary>For a step after the Gröbner computation, the rows of the matrices that it takes from there.</summary>
    public virtual IEnumerable<SlotRow> MatrixRows => [];

    public abstract void Run(PlanMachine machine);

    /// <summary>Writes the step's tag and tables. <see cref="PlanFormat"/> reads them back.</summary>
    public abstract void Write(PlanWriter writer);
}

/// <summary>A step that can be rewritten as single statements.</summary>
internal interface IUnrollable
{
    void Unroll(Unroller unroller);
}
