using Rootsmith.Basics;
using Rootsmith.Lifting;
using Rootsmith.Matrices;
using Rootsmith.Modular;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.Control.Model;

/// <summary>
/// The modes that no input moves, exactly: the eigenvalues of A on what is left beside the span of B, A B, A² B and so on.
/// </summary>
/// <remarks>
/// The reduced echelon basis of that span is found modulo primes. A prime can only lower its dimension. So a space of the dimension
/// that a prime shows, which is checked exactly to hold B and to be mapped into itself by A, is the true span.
/// </remarks>
internal sealed class FixedModes : PrimeByPrimeProblem
{
    private readonly BigFloat[] _a, _input;
    private readonly BigInteger[] _integerA, _integerInput;
    private readonly int _n;
    private readonly CancellationToken _cancellation;

    private FixedModes(BigFloat[] a, BigFloat[] input, CancellationToken cancellation)
    {
        (_a, _input, _n, _cancellation) = (a, input, (int)Math.Sqrt(a.Length), cancellation);
        (_integerA, _integerInput) = (BigFloat.ToIntegers(_a), BigFloat.ToIntegers(_input));
    }

    public override ulong Seed => Digest.Of([.. _integerA, .. _integerInput]);

    /// <summary>The polynomial whose zeros they are.</summary>
    public static IntegerPolynomial Of(Plant<double> plant, CancellationToken cancellation) =>
        new FixedModes(BigFloat.From(plant.A), BigFloat.From(plant.Input), cancellation).Polynomial(1);

    /// <inheritdoc cref="Of(Plant{double}, CancellationToken)"/>
    public static IntegerPolynomial Of(Block<Fraction> a, Block<Fraction> b, CancellationToken cancellation)
    {
        var (integers, denominator) = Fraction.Scaled(a.Entries, cancellation);
        return new FixedModes(integers, Fraction.Scaled(b.Transposed.Entries, cancellation).Integers, cancellation).Polynomial(denominator);
    }

    /// <summary>
    /// The span itself, or null if it is everything. Row i is the basis vector whose first entry, a 1, is in column i, or else zero.
    /// The other rows have zeros in that column.
    /// </summary>
    public static Block<Fraction>? Reached(Block<Fraction> a, Block<Fraction> b, CancellationToken cancellation)
    {
        BigFloat[] Integers(Block<Fraction> block) => Fraction.Scaled(block.Entries, cancellation).Integers;
        return new FixedModes(Integers(a), Integers(b.Transposed), cancellation).Basis() is { } basis
            ? new(a.Rows, a.Rows, Array.ConvertAll(basis.ToRationals(cancellation), entry => new Fraction(entry)))
            : null;
    }

    public override int[] Segments(int rank) => [_n * _n];

    public override bool Accept(ScaledVector[] candidate)
    {
        BigFloat[] basis = [.. candidate[0].Numerators.Select(entry => new BigFloat(Ball.Exact(entry)))];
        BigFloat[] vectors = [.. _input, .. Matrix.Product(basis, Matrix.Transposed(_a, _n), _n, _cancellation)];
        BigFloat[] outside = Matrix.Product(vectors, Matrix.Transposed(Annihilator(candidate[0]), _n), _n, _cancellation);
        return Array.TrueForAll(outside, entry => entry.IsZero);
    }

    // Row i of the image is the basis vector whose pivot is in column i, or zero.
    protected override ModularImage Image(PrimeField field, CancellationToken cancellation)
    {
        uint[][] a = [.. _integerA.Select(entry => field.Residue(entry)).Chunk(_n)];
        var pending = new Queue<uint[]>(_integerInput.Select(entry => field.Residue(entry)).Chunk(_n));
        var basis = new uint[]?[_n];
        while (pending.TryDequeue(out uint[]? vector))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < _n; i++)
                ResidueMatrix.Subtract(field, vector[i], basis[i], vector);
            int pivot = Array.FindIndex(vector, entry => entry != 0);
            if (pivot < 0)
                continue;

            ResidueMatrix.Pivot(field, basis[pivot] = vector, pivot, basis);
            pending.Enqueue(Array.ConvertAll(a, row => ResidueVectors.Dot(field, row, vector)));
        }

        // An unlucky prime loses a pivot or moves one to the right, and either raises this sum.
        int rank = Enumerable.Range(0, _n).Sum(i => basis[i] is null ? _n - i : 0);
        return new([.. basis.SelectMany(row => row ?? new uint[_n])], rank);
    }

    private ScaledVector? Basis() => _n == 0 || Image(new PrimeField(Primes.At(0)), _cancellation).Rank == 0
        ? null
        : ReconstructionLoop.Run(this, new(_cancellation))![0];

    /// <summary>For the matrix A over a divisor.</summary>
    private IntegerPolynomial Polynomial(BigInteger divisor)
    {
        if (Basis() is not { } basis)
            return [1];

        // The unit vectors of the states without a pivot are a basis of the rest. A acts on them as Z A does, over the denominator.
        int[] free = [.. Enumerable.Range(0, _n).Where(i => basis.Numerators[i * _n + i].IsZero)];
        if (free.Length == 0)
            return [1];

        BigFloat[] image = Matrix.Product(Annihilator(basis), _a, _n, _cancellation);
        BigFloat denominator = Fraction.Integer(basis.Denominator * divisor);
        return PencilDeterminant.Of(
            [.. free.SelectMany(i => free.Select(j => image[i * _n + j]))],
            [.. free.SelectMany(i => free.Select(j => i == j ? denominator : default))],
            free.Length,
            _cancellation);
    }

    /// <summary>Z = d I - basisᵀ, with d the denominator. Z x is zero exactly for the x in the span.</summary>
    private BigFloat[] Annihilator(ScaledVector basis)
    {
        BigFloat[] z = Matrix.Transposed(Array.ConvertAll(basis.Numerators, entry => new BigFloat(Ball.Exact(-entry))), _n);
        Matrix.AddToDiagonal<BigFloat>(z, new(Ball.Exact(basis.Denominator)), _n);
        return z;
    }
}
