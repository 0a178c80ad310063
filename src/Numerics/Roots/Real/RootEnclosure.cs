using Rootsmith.Scalars;

namespace Rootsmith.Roots;

/// <summary>A ball around a simple real root, and the values of the derivative on it, which are known to this many bits.</summary>
internal sealed record RootEnclosure(Ball Root, Ball Slope, int Bits);
