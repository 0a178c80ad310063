namespace Rootsmith.Plans;

/// <summary>
/// One step of a triangular system. Its equations have the indices of its variables, and hold no variable of a later stage. In its own
/// variables they are linear, or one quadratic, or a line and then the circle c² + s² = 1.
/// </summary>
/// <param name="Variables">One variable, or a cosine and its sine.</param>
/// <param name="Count">The product of the degrees in those variables: 1 or 2.</param>
internal sealed record TriangleStage(int[] Variables, int Count);
