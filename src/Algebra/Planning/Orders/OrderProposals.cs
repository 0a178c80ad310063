using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>The orders on the unknowns that the heuristics suggest for a system. Some may coincide.</summary>
/// <param name="Candidates">Grevlex comes first.</param>
/// <param name="Favourite">The one that is likeliest to beat grevlex.</param>
/// <param name="Saving">The factor by which its substitutions lower the Bézout bound, rounded down.</param>
internal sealed record OrderProposals(OrderCandidate[] Candidates, TermOrder Favourite, BigInteger Saving)
{
    /// <summary>The name of the order that keeps the least variable in a block of its own, as Sasaki and Takeshima do.</summary>
    public const string Shape = "sasaki-takeshima";

    public static OrderCandidate Grevlex(Ideal ideal) => new("grevlex", TermOrder.Grevlex(ideal.UnknownCount), null);

    public static OrderProposals For(Ideal ideal, Sample sample, WorkMeter meter)
    {
        int unknowns = ideal.UnknownCount;
        Equation[] equations = Equation.At(sample, ideal.Generators, unknowns, meter.Context.Cancellation);
        var (full, partial, saving) = SubstitutionOrder.Find(equations, unknowns, meter);
        int[] ranked = SawadaOrder.InsideBlock(Enumerable.Range(0, unknowns), equations);
        int[][] shape = [[.. ranked.Take(unknowns - 1)], [ranked[unknowns - 1]]];
        return new(
            [
                Grevlex(ideal),
                new("partial-substitution", partial, null),
                new("substitution", full, null),
                new("sawada", SawadaOrder.Find(equations, ideal.Variables.Length, meter).Restrict(unknowns), null),
                new(Shape, new TermOrder(shape).Restrict(unknowns), null),
            ],
            partial,
            saving);
    }
}
