using Rootsmith.Groebner;
using Rootsmith.Language;

namespace Rootsmith.Plans;

/// <summary>A plan that solves a family, and the shape of the answer wherever its guards hold.</summary>
/// <param name="Signature">The names of the family.</param>
/// <param name="Program">
/// For finitely many solutions its outputs are, with <paramref name="Count"/> ascending coefficients each: the monic minimal
/// polynomial f less its leading term, then a numerator over f' for each coordinate, then one for the multiplicity if there are any.
/// The coordinates are the unknowns, the square roots and the left sides of the inequalities. Otherwise it has only guards.
/// </param>
/// <param name="Dimension">-1 for no solutions, 0 for finitely many.</param>
/// <param name="Count">The distinct solutions, those at conjugates of the square roots included.</param>
/// <param name="CountWithMultiplicity">The same, with multiplicity.</param>
/// <param name="SeparatingForm">The weights of the separating element, over the unknowns and the square roots.</param>
/// <param name="Seed">A hash of the system.</param>
internal sealed record SolvingPlan(
    Signature Signature, Plan Program, int Dimension, int Count, int CountWithMultiplicity, int[] SeparatingForm, ulong Seed)
{
    public bool HasMultiplicities => Count != CountWithMultiplicity;
}
