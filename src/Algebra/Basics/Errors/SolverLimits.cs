namespace Rootsmith;

/// <summary>The stated limits on what a computation may grow to. docs/diagnostics.md lists them for users.</summary>
internal static class SolverLimits
{
    /// <summary>Complex solutions, with multiplicity.</summary>
    public const int MaxSolutions = 20_000;

    /// <summary>The size of any one of the large structures: a table of monomials, a record, a plan's memory, a set of images.</summary>
    public const long MaxBytes = 2L << 30;

    /// <summary>The modulus of a reconstruction.</summary>
    public const int MaxModulusBits = 4_000_000;

    /// <summary>The degree of a monomial during a computation, which is stored in 16 bits.</summary>
    public const int MaxDegree = ushort.MaxValue;

    public static LimitExceededException TooManySolutions() => new(
        ErrorIds.TooManySolutions,
        $"The system has more than {MaxSolutions} complex solutions, which is the limit. Split it, or fix some unknowns.");

    public static LimitExceededException DegreeTooHigh() =>
        new(ErrorIds.DegreeTooHigh, $"The computation reaches a degree above {MaxDegree}, which is the limit. Try another term order.");

    public static void CheckMemory(long bytes, string what)
    {
        if (bytes > MaxBytes)
            throw new LimitExceededException(
                ErrorIds.OutOfMemory, $"{what} would take more than {MaxBytes >> 30} GiB, which is the limit.");
    }

    public static void CheckAnswerSize(long modulusBits, int entries)
    {
        if (modulusBits > MaxModulusBits)
            throw new LimitExceededException(
                ErrorIds.AnswerTooLarge, $"The numbers in the answer pass {MaxModulusBits} bits, which is the limit.");

        // A residue of 28 bits takes 4 bytes.
        CheckMemory(modulusBits / 7 * entries, "The exact answer");
    }
}
