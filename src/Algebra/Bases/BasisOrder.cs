using Rootsmith.Groebner;
using Rootsmith.Planning;

namespace Rootsmith.Bases;

/// <summary>The basis that is wanted of an ideal: an order on all its variables, of which the greatest may be eliminated.</summary>
/// <param name="Order">The eliminated variables form its first block.</param>
/// <param name="Eliminated">Elements that hold one of these are left out.</param>
internal sealed record BasisOrder(TermOrder Order, int[] Eliminated)
{
    /// <summary>
    /// Extends an order on some of the unknowns. The other unknowns are eliminated, and so are the inverses, which saturates
    /// the ideal. The square roots are the least variables, so that they act as coefficients.
    /// </summary>
    public static BasisOrder Extend(TermOrder kept, Ideal ideal)
    {
        int[] radicals = [.. Enumerable.Range(ideal.UnknownCount, ideal.VisibleCount - ideal.UnknownCount).Reverse()];
        int[] eliminated = [.. Enumerable.Range(0, ideal.Variables.Length).Except(kept.Variables).Except(radicals)];
        int[][] blocks = [eliminated, .. kept.Blocks, .. radicals.Select(radical => new[] { radical })];
        return new(new TermOrder(Array.FindAll(blocks, block => block.Length > 0)), eliminated);
    }

    /// <summary>Whether an element with this lead belongs to the basis.</summary>
    public bool Keeps(int[] lead) => Array.TrueForAll(Eliminated, variable => lead[variable] == 0);
}
