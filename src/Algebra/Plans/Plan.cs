namespace Rootsmith.Plans;

/// <summary>
/// A program without branches that computes modulo primes, from the values of the parameters to the coefficients of an answer. Its
/// variables are numbered slots, each with a lane for each of eight primes. Every division has a guard, which drops the lanes whose
/// divisor is zero. In the lanes that are left, the outputs are the true answer modulo that prime.
/// </summary>
/// <param name="ParameterCount">The parameters take the slots from <see cref="FirstParameter"/> on.</param>
/// <param name="SlotCount">The slots that keep their values from step to step.</param>
/// <param name="Constants">Integers to reduce into slots before the first step.</param>
/// <param name="Steps">The program.</param>
/// <param name="Outputs">The slots that hold the answer at the end.</param>
internal sealed record Plan(int ParameterCount, int SlotCount, PlanConstant[] Constants, PlanStep[] Steps, int[] Outputs)
{
    public const int Zero = 0, One = 1, MinusOne = 2, FirstParameter = 3;

    /// <summary>A slot is eight residues of 32 bits.</summary>
    public const int SlotBytes = 32;

    /// <summary>The modular products in one run, roughly.</summary>
    public long Cost => Steps.Sum(step => step.Cost);

    /// <summary>How many of the first steps replay the Gröbner computation. The others turn its result into the answer.</summary>
    public int BasisSteps => Steps.TakeWhile(step => step is IUnrollable or CompiledStep).Count();

    /// <summary>Those steps alone, for their guards.</summary>
    public Plan BasisOnly => this with { Steps = [.. Steps.Take(BasisSteps)], Outputs = [] };
}

internal readonly record struct PlanConstant(int Slot, BigInteger Value);
