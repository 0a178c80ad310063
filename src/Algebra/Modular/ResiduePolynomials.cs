namespace Rootsmith.Modular;

/// <summary>The operations of <see cref="ResiduePolynomial"/>, for callers that hold bare arrays.</summary>
internal static class ResiduePolynomials
{
    public static uint[] Residues(this PrimeField field, IReadOnlyList<BigInteger> polynomial) =>
        ResiduePolynomial.Of(field, polynomial).Coefficients;

    public static uint[] Derivative(this PrimeField field, ReadOnlySpan<uint> f) => field.Wrap(f).Derivative().Coefficients;

    public static Span<uint> DivideInPlace(this PrimeField field, Span<uint> f, ReadOnlySpan<uint> g) =>
        ResiduePolynomial.DivideInPlace(field, f, g);

    public static uint[] Gcd(this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> g, CancellationToken cancellation = default) =>
        field.Wrap(f).Gcd(field.Wrap(g), cancellation).Coefficients;

    public static uint[] Product(this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> g, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var product = new uint[f.IsEmpty || g.IsEmpty ? 0 : f.Length + g.Length - 1];
        (field.Wrap(f) * field.Wrap(g)).Coefficients.CopyTo(product, 0);
        return product;
    }

    public static uint[] MultiplyModulo(
        this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> g, ReadOnlySpan<uint> modulus, CancellationToken cancellation) =>
        (new ResiduePolynomial(field, field.Product(f, g, cancellation)) % field.Wrap(modulus)).Coefficients;

    public static uint[]? InverseModulo(
        this PrimeField field, ReadOnlySpan<uint> f, ReadOnlySpan<uint> modulus, CancellationToken cancellation) =>
        field.Wrap(f).InverseModulo(field.Wrap(modulus), cancellation)?.Coefficients;

    public static int CountDistinctRoots(this PrimeField field, ReadOnlySpan<uint> f, CancellationToken cancellation = default) =>
        field.Wrap(f).CountDistinctRoots(cancellation);

    public static uint[] SquareFreePart(this PrimeField field, ReadOnlySpan<uint> f, CancellationToken cancellation) =>
        field.Wrap(f).SquareFreePart(cancellation).Coefficients;

    public static Span<uint> Trim(Span<uint> f)
    {
        int length = f.Length;
        while (length > 0 && f[length - 1] == 0)
            length--;
        return f[..length];
    }

    private static ResiduePolynomial Wrap(this PrimeField field, ReadOnlySpan<uint> f) => new(field, f.ToArray());
}
