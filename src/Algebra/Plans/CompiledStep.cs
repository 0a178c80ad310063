namespace Rootsmith.Plans;

/// <summary>Stands for statements that the generator printed as C#.</summary>
internal sealed class CompiledStep(int cost) : PlanStep
{
    public override long Cost => cost;

    public override void Write(PlanWriter writer)
    {
        writer.Int((int)StepTag.Compiled);
        writer.Int(cost);
    }

    public override void Run(PlanMachine machine) =>
        (machine.Compiled ?? throw new InvalidOperationException("The plan's generated statements are missing."))(machine);
}
