using Rootsmith.Modular;

namespace Rootsmith.NumberFields;

/// <summary>Functions on a finite set of points modulo eight primes: polynomials modulo a monic, square-free one.</summary>
internal sealed class PointRing(Lanes[] modulus, TracedLanes lanes)
{
    // The modulus is known only as residues, so this tower has no rational defining polynomial.
    private readonly LaneTower _ring = new(new Tower(["t"], [], [1, modulus.Length - 1]), [modulus], lanes);

    public int Size => modulus.Length - 1;

    public Lanes[] Modulus => modulus;

    public Lanes[] Reduce(Lanes[] f) => _ring.Divide(0, f, modulus).Remainder;

    public Lanes[] Multiply(Lanes[] f, Lanes[] g) => Reduce(_ring.Multiply(0, f, g));

    public Lanes[]? Invert(Lanes[] f) => _ring.Invert(1, f);

    /// <summary>The factor of a monic polynomial whose roots are the points where a function vanishes.</summary>
    public Lanes[] Zeros(Lanes[] factor, Lanes[] f) => lanes.Leading(f) < 0 ? factor : _ring.Gcd(0, factor, f)!;

    public Lanes[] Cofactor(Lanes[] factor) => _ring.Divide(0, modulus, factor).Quotient;

    /// <summary>Multiplication by f, for use on many functions: as a matrix, it takes one reduction for each coefficient.</summary>
    public Func<Lanes[], Lanes[]> Multiplier(Lanes[] f)
    {
        Lanes[][] rows = [.. f.Select(_ => new Lanes[Size])];
        for (int j = 0; j < Size; j++, f = Reduce([default, .. f]))
        {
            lanes.Cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < Size; i++)
                rows[i][j] = f[i];
        }

        return g => Array.ConvertAll(rows, row =>
        {
            lanes.Cancellation.ThrowIfCancellationRequested();
            return LaneProducts.Dot(lanes.Field, row, g);
        });
    }
}
