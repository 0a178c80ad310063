namespace Rootsmith.Plans;

/// <summary>
/// A branch-free program over residues, from the values of the parameters to the coefficients of an answer. Each division
/// is guarded: where none is by zero, the outputs are the images of the true answer.
/// </summary>
/// <param name="ParameterCount">The parameters take the slots from <see cref="FirstParameter"/> on.</param>
/// <param name="SlotCount">The slots that keep their values from step to step.</param>
/// <param name="Constants">Integers to reduce into slots before the first step.</param>
/// <param name="Steps">The program.</param>
/// <param name="Outputs">The slots that hold the answer at the end.</param>
internal sealed record Plan(int ParameterCount, int SlotCount, PlanConstant[] Constants, PlanStep[] Steps, int[] Outputs)
{
    public const int Zero = 0, One = 1, MinusOne = 2, FirstParameter = 3;

    /// <summary>The modular products in one run, roughly.</summary>
    public long Cost => Steps.Sum(step => step.Cost);

    /// <summary>How many of the first steps replay the Gröbner computation. The others turn its result into the answer.</summary>
    public int BasisSteps => Steps.TakeWhile(step => step is IUnrollable or CompiledStep).Count();
}

internal readonly record struct PlanConstant(int Slot, BigInteger Value);
