namespace Rootsmith.Plans;

/// <summary>Fills slots with random residues, on which the outputs do not depend.</summary>
internal sealed class RandomStep(int start, int count) : PlanStep
{
    public int Start => start;

    public int Count => count;

    public override long Cost => 8L * count;

    public override void Write(PlanWriter writer) => writer.Fields((int)StepTag.Random, start, count);

    public override void Run(PlanMachine machine) => machine.Randomise(machine.Slots.Slice(start, count));
}
