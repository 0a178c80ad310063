namespace Rootsmith.NumberFields;

/// <summary>
/// The data of Q(a1)...(an). Level k is the ring with the first k generators. Its elements are dense vectors in which the
/// power of a1 varies fastest; a polynomial over it is its coefficients end to end, ascending. So an element of level k + 1
/// is, as it stands, a polynomial over level k.
/// </summary>
/// <param name="Names">The generators, lowest first.</param>
/// <param name="Defining">For each level below the top, the monic polynomial over it whose root is the next generator.</param>
/// <param name="Sizes">For each level, its dimension over the rationals.</param>
internal sealed record Tower(string[] Names, Rational[][] Defining, int[] Sizes)
{
    /// <summary>Arithmetic recurses through the levels, so their number is bounded.</summary>
    public const int MaxHeight = 256;

    public static Tower Rationals { get; } = new([], [], [1]);

    public int Height => Names.Length;

    public int Size => Sizes[Height];

    /// <summary>The degree of the generator that is adjoined to this level.</summary>
    public int Degree(int level) => Sizes[level + 1] / Sizes[level];

    public Tower Adjoin(string name, Rational[] monic)
    {
        if (Height == MaxHeight)
            throw new LimitExceededException(
                ErrorIds.TooManyVariables, $"The tower has more than {MaxHeight} generators, which is the limit.");
        if (monic.Length - Size > Limits.MaxDegree)
            throw new LimitExceededException(ErrorIds.DegreeTooHigh, $"The field's degree passes {Limits.MaxDegree}, which is the limit.");
        return new([.. Names, name], [.. Defining, monic], [.. Sizes, monic.Length - Size]);
    }

    public Tower UpTo(int level) => new(Names[..level], Defining[..level], Sizes[..(level + 1)]);
}
