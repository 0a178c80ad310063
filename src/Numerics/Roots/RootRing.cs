namespace Rootsmith.Roots;

/// <summary>
/// The ring 2^Inner &lt; |x| &lt; 2^Outer, which holds Last - First roots, none within 3 bits of a rim. Term First outweighs the
/// others at the inner rim, and term Last at the outer.
/// </summary>
internal sealed record RootRing(int First, int Last, long Inner, long Outer);
