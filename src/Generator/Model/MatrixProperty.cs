using Rootsmith.Language;

namespace Rootsmith.Model;

/// <summary>The property of a solution that gives a matrix or vector of unknowns at once.</summary>
/// <param name="Identifier">Its name in C#, not yet escaped.</param>
/// <param name="Shape">The declaration.</param>
/// <param name="First">The position of its first entry in <see cref="Signature.Declared"/>. The others follow, row by row.</param>
internal sealed record MatrixProperty(string Identifier, MatrixShape Shape, int First);
