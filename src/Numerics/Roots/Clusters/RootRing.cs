namespace Rootsmith.Roots;

/// <summary>
/// The ring 2^Inner &lt; |x| &lt; 2^Outer of the complex plane. It holds Last - First roots, none within a factor of 8 of a rim. On the
/// inner rim the term of x^First is larger than all the others together, and on the outer rim that of x^Last.
/// </summary>
internal sealed record RootRing(int First, int Last, long Inner, long Outer);
