using Rootsmith.Modular;

namespace Rootsmith.Lifting;

/// <summary>Vectors of rationals that are known through their images modulo primes. <see cref="ReconstructionLoop"/> finds them.</summary>
internal abstract class ModularProblem
{
    /// <summary>A cryptographic hash of the whole input. The checking primes come from it, so no input can be built to fit them.</summary>
    public abstract ulong Seed { get; }

    /// <summary>
    /// Whether the later vectors likely have a multiple of the first one's denominator, so that lifting should start from it.
    /// </summary>
    public virtual bool SharesDenominator => false;

    /// <summary>When the entries are proved to be integers below 2^n in size, that n: the result then needs no check.</summary>
    public virtual long? IntegerBits => null;

    /// <summary>Whether a batch takes so long that other threads should start beside the first, needed or not.</summary>
    public virtual bool IsCostly => false;

    /// <summary>The problem counts as having no images when none has come and this many checking primes have been skipped.</summary>
    public virtual int MaxFailedChecks => 2 * Lanes.Count;

    /// <summary>Whether the problem can work modulo this prime at all. The others take no place in a batch.</summary>
    public virtual bool Takes(uint prime) => true;

    /// <summary>
    /// A divisor of the first vector's denominator, from fewer primes than rational reconstruction needs; or null if none shows yet.
    /// </summary>
    public virtual BigInteger? FindDenominator(ImageSet images, CancellationToken cancellation) => null;

    /// <summary>The images at eight primes below 2^28, with null for a prime to skip. Called from several threads at once.</summary>
    public abstract ModularImage?[] Evaluate(ReadOnlySpan<uint> primes, CancellationToken cancellation);

    /// <summary>The length of each vector in images of this rank. A vector is lifted from its end, where small entries should be.</summary>
    public abstract int[] Segments(int rank);

    /// <summary>A last test, such as trial division, of a result that the checking primes confirm. False asks for more primes.</summary>
    /// <remarks>Neither this nor <see cref="Segments"/> is called while a batch is being evaluated.</remarks>
    public virtual bool Accept(ScaledVector[] candidate) => true;
}
