using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>A plan that solves a family, and the shape of the answer wherever its guards hold.</summary>
/// <param name="Signature">The names of the family.</param>
/// <param name="Program">
/// For finitely many solutions its outputs are, with <paramref name="Count"/> ascending coefficients each: the monic minimal
/// polynomial f less its leading term, then a numerator over f' for each coordinate, then one for the multiplicity if there are any.
/// The coordinates are the unknowns, the square roots and the selecting polynomials. Otherwise it has only guards.
/// </param>
/// <param name="Dimension">-1 for no solutions, 0 for finitely many.</param>
/// <param name="Count">The distinct solutions, those at conjugates of the square roots included.</param>
/// <param name="CountWithMultiplicity">The same, with multiplicity.</param>
/// <param name="SeparatingForm">The weights of the separating element, over the unknowns and the square roots.</param>
/// <param name="Seed">A hash of the system.</param>
internal sealed record SolvingPlan(
    Signature Signature, Plan Program, int Dimension, int Count, int CountWithMultiplicity, int[] SeparatingForm, ulong Seed)
{
    /// <summary>
    /// Whether sqrt(-1) is the program's last parameter. It then is no coordinate, its conjugate is not counted, and the program runs
    /// only modulo primes that have a root of -1.
    /// </summary>
    public bool HasUnitParameter => Program.ParameterCount > Signature.Parameters.Length;

    /// <summary>The choices of signs that the counts include. The square roots span a field, so each has equally many solutions.</summary>
    public int Conjugates => 1 << (Signature.Radicals.Length - (HasUnitParameter ? 1 : 0));

    public bool HasMultiplicities => Count != CountWithMultiplicity;

    /// <summary>
    /// From 64 on, a batch takes about a millisecond or more, and the answer is much longer than the multiplication matrix.
    /// </summary>
    public bool HasManySolutions => Count >= 64;

    /// <summary>The equations to substitute each answer into. Only a plan for finitely many solutions has them.</summary>
    public SolutionCheck? Check { get; init; }

    /// <summary>For a plan from the build, <see cref="DigestOfText"/> of its text, or the hash of a system that has no text.</summary>
    public ulong TextDigest { get; init; }

    /// <summary>Whether it was read from format 1, which has neither <see cref="Check"/> nor <see cref="TextDigest"/>.</summary>
    public bool IsFirstFormat { get; init; }

    /// <summary>A hash of the visible ASCII characters of a text. Line endings and other characters may change in a checkout.</summary>
    public static ulong DigestOfText(ReadOnlySpan<byte> utf8)
    {
        var digest = new Digest();
        foreach (byte character in utf8)
        {
            if (character is > (byte)' ' and <= (byte)'~')
                digest.Absorb((ulong)character);
        }

        return digest.Finish();
    }

    /// <summary>The one guard that is not a division: f, with which the outputs start, must have no double root.</summary>
    public bool HasDistinctRoots(PrimeField field, ReadOnlySpan<uint> outputs, CancellationToken cancellation) =>
        Dimension != 0 || new ResiduePolynomial(field, [.. outputs[..Count], 1]).CountDistinctRoots(cancellation) == Count;
}
