using Rootsmith.Control.Model;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Systems;

/// <summary>The questions about a system that turn on exact ranks: which states are redundant, and where its zeros are.</summary>
internal static class Structure
{
    /// <summary>Kalman's decomposition: the states that the inputs reach, and of those the ones that the outputs see.</summary>
    public static Realization<Fraction> Minimal(Realization<Fraction> system, CancellationToken cancellation) =>
        Reachable(Reachable(system, cancellation).Dual(), cancellation).Dual();

    /// <summary>A multiple of det(sI - A).</summary>
    public static IntegerPolynomial Characteristic(Block<Fraction> a, CancellationToken cancellation) =>
        FixedModes.Of(a, Block<Fraction>.Zero(a.Rows, 0), cancellation);

    /// <summary>
    /// The polynomial of the invariant zeros, at which the rank of [A - sI, B; C, D] falls, and the rank of the transfer matrix at all
    /// other points. It eliminates one output at a time, as A. Emami-Naeini and P. Van Dooren do in "Computation of zeros of linear
    /// multivariable systems", Automatica 18 (1982). With no outputs left, the zeros are the modes that the inputs do not reach.
    /// </summary>
    public static (IntegerPolynomial Polynomial, int Rank) Zeros(Realization<Fraction> system, CancellationToken cancellation)
    {
        // The dual has the same zeros. Fewer outputs take fewer steps, and each step lengthens the fractions.
        if (system.Outputs > system.Inputs)
            system = system.Dual();

        int n = system.Order, inputs = system.Inputs;
        Block<Fraction> rows = system.A.Beside(system.B).Above(system.C.Beside(system.D));
        while (rows.Rows > n)
        {
            cancellation.ThrowIfCancellationRequested();

            // The output is held at zero, which fixes one input if it can, or else one state.
            int direct = Array.FindIndex(rows[n.., n..].Entries, entry => !entry.IsZero);
            int row = direct < 0 ? n : n + direct / (rows.Columns - n);
            Block<Fraction> output = rows[row..(row + 1), ..];
            int pivot = Array.FindLastIndex(output.Entries, entry => !entry.IsZero);
            rows = Without(rows, row);
            if (pivot < 0)
                continue;

            // A combination of states that stays zero does not move either, and its motion is a new output.
            if (pivot < n)
                rows = Without(rows.Above(output[.., ..n] * rows[..n--, ..]), pivot);
            rows -= rows[.., pivot..(pivot + 1)] * (output[0, pivot].Reciprocal() * output);
            rows = Without(rows.Transposed, pivot).Transposed;
        }

        return (FixedModes.Of(rows[.., ..n], rows[.., n..], cancellation), inputs - (rows.Columns - n));

        static Block<Fraction> Without(Block<Fraction> block, int row) => block[..row, ..].Above(block[(row + 1).., ..]);
    }

    /// <summary>The states that are kept are some of the given ones, and the others are combinations of them.</summary>
    private static Realization<Fraction> Reachable(Realization<Fraction> system, CancellationToken cancellation)
    {
        if (FixedModes.Reached(system.A, system.B, cancellation) is not { } span)
            return system;

        int[] kept = [.. Enumerable.Range(0, system.Order).Where(i => !span[i, i].IsZero)];
        Block<Fraction> Kept(Block<Fraction> block) => new(kept.Length, block.Columns, (i, j) => block[kept[i], j]);
        Block<Fraction> basis = Kept(span).Transposed;
        return new(Kept(system.A) * basis, Kept(system.B), system.C * basis, system.D);
    }
}
