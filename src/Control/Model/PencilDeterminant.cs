using Rootsmith.Lifting;
using Rootsmith.Modular;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Model;

/// <summary>
/// det(M - s N) for square matrices of binary fractions, exactly, up to a power of two. It is found modulo enough primes to pass a
/// bound on its coefficients, so it needs no check.
/// </summary>
internal sealed class PencilDeterminant : PrimeByPrimeProblem
{
    // Row i holds row i of M and then row i of N, as integers.
    private readonly BigInteger[][] _rows;
    private readonly int _size;

    private PencilDeterminant(BigFloat[] m, BigFloat[] n, int size)
    {
        // Dividing each column, and then each row, by the power of two that its entries share keeps the integers short.
        BigFloat[][] rows = [.. m.Chunk(size).Zip(n.Chunk(size), (left, right) => (BigFloat[])[.. left, .. right])];
        long[] units = [.. Enumerable.Range(0, size)
            .Select(j => BigFloat.CommonExponent(rows.SelectMany(row => new[] { row[j], row[size + j] })))];
        _rows = [.. rows.Select(row => BigFloat.ToIntegers(
            [.. row.Select((entry, j) => new BigFloat(entry.Value.Scale(-units[j % size])))]))];
        _size = size;

        // The product of the rows' absolute sums bounds every coefficient, since its expansion holds each term of the determinant.
        IntegerBits = _rows.Sum(row => row.Aggregate(BigInteger.Zero, (sum, entry) => sum + BigInteger.Abs(entry)).GetBitLength());
    }

    // No checking primes are drawn for a result with a bound.
    public override ulong Seed => 0;

    public override long? IntegerBits { get; }

    public static IntegerPolynomial Of(BigFloat[] m, BigFloat[] n, int size, CancellationToken cancellation) =>
        ReconstructionLoop.Run(new PencilDeterminant(m, n, size), new(cancellation))![0].Numerators;

    /// <summary>det(A - s I), up to a power of two.</summary>
    public static IntegerPolynomial Characteristic(BigFloat[] a, int n, CancellationToken cancellation) =>
        Of(a, [.. a.Select((_, i) => BigFloat.From(i % (n + 1) == 0 ? 1 : 0))], n, cancellation);

    public override int[] Segments(int rank) => [_size + 1];

    // With T = (M - p N)⁻¹ N at a point p, the determinant is det(M - p N) det(I - (s - p) T).
    protected override ModularImage Image(PrimeField field, CancellationToken cancellation)
    {
        uint[] result = new uint[_size + 1];

        // A polynomial of this degree that vanishes at all of these points is zero.
        for (uint point = 0; point <= _size; point++)
        {
            uint[][] rows = [.. _rows.Select(row => Array.ConvertAll(row, entry => entry.IsZero ? 0 : field.Residue(entry)))];
            foreach (uint[] row in rows)
                ResidueMatrix.Subtract(field, point, row.AsSpan(_size), row);
            uint determinant = ResidueMatrix.Reduce(field, rows, cancellation);
            if (determinant == 0)
                continue;

            // The coefficients of det(I - t T) are those of det(t I - T), reversed. Horner's rule puts s - p in place of t.
            foreach (uint coefficient in ResidueMatrix.Characteristic(field, [.. rows.Select(row => row[_size..])], cancellation))
            {
                uint constant = field.Multiply(coefficient, determinant);
                for (int i = _size; i >= 0; i--)
                    result[i] = field.MultiplyAdd(result[i], field.Negate(point), i > 0 ? result[i - 1] : constant);
            }

            break;
        }

        return new(result);
    }
}
