namespace Rootsmith.Regions;

/// <summary>An open interval between two roots of the boundary, by a value in it and the count there.</summary>
internal readonly record struct Gap(Rational Sample, int? Count);

/// <summary>What the cells of a line are labelled with. Null stands for infinitely many complex solutions.</summary>
internal interface ICounter
{
    int? At(params Rational[] values);

    /// <summary>The counts at the real roots of a square-free polynomial in the one parameter.</summary>
    /// <param name="polynomial">The polynomial.</param>
    /// <param name="sides">For each of its real roots, ascending, the gaps next to it.</param>
    int?[] AtRoots(Polynomial polynomial, (Gap Left, Gap Right)[] sides);
}
