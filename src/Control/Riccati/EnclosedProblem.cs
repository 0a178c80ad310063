using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>A Riccati equation whose numbers are not doubles, or whose solution is one step in a longer computation on balls.</summary>
/// <param name="Order">The number of states.</param>
/// <param name="Inputs">The number of inputs.</param>
/// <param name="Entries">Encloses the entries of its <see cref="Plant{T}"/> at a precision. Q and R are symmetric.</param>
/// <param name="Accept">Takes enclosures of the solution X and of the gain K, and tells whether they are narrow enough.</param>
internal sealed record EnclosedProblem<T>(int Order, int Inputs, Func<int, T[]> Entries, Func<Block<T>, Block<T>, bool> Accept)
    where T : struct, IEnclosure<T>;
