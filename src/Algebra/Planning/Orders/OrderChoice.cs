using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>An order that was considered.</summary>
/// <param name="Name">The rule that proposed it.</param>
/// <param name="Order">On the unknowns alone.</param>
/// <param name="Cost">
/// For finitely many solutions the products of the plan, and otherwise the steps of F4; null if it was given up or not tried.
/// </param>
internal sealed record OrderCandidate(string Name, TermOrder Order, long? Cost);

internal sealed record OrderChoice(TermOrder Order, OrderCandidate[] Candidates);
