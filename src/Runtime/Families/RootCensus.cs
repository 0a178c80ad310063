using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Families;

/// <summary>
/// Counts on the solutions modulo one prime, given as the roots t of a polynomial f with each coordinate g(t) / f'(t). It works in fixed
/// arrays, since <c>SolveReal</c> must not allocate, as <see cref="ResiduePolynomial"/> and <c>PowerProjection</c> do. Its GCD also
/// divides by nothing, which measures 3 times as fast at degree 4, level near degree 20, and 7 times as slow at degree 256.
/// </summary>
internal sealed class RootCensus(int degree)
{
    private readonly BerlekampMassey _recurrence = new(default, degree);
    private readonly uint[] _derivative = new uint[degree], _h = new uint[degree];
    private readonly uint[] _a = new uint[2 * degree], _b = new uint[2 * degree], _u = new uint[degree + 1], _v = new uint[degree + 1];
    private PrimeField _field;

    /// <summary>To be filled before <see cref="Prepare"/>: f, ascending, with its leading 1.</summary>
    public uint[] Minimal { get; } = [.. new uint[degree], 1];

    /// <summary>To be filled before each count: g, ascending.</summary>
    public uint[] Numerator { get; } = new uint[degree];

    /// <summary>False if f has a multiple root, so that t does not tell the solutions apart.</summary>
    public bool Prepare(PrimeField field)
    {
        _field = field;
        for (int i = 0; i < degree; i++)
            _derivative[i] = field.Multiply(Minimal[i + 1], (uint)(i + 1));
        return Euclid(_derivative, out _) == 0;
    }

    /// <summary>The solutions at which the coordinate has this value: the degree of the GCD of f and g - value f'.</summary>
    public int CountAt(uint value)
    {
        Numerator.CopyTo(_h, 0);
        ResidueVectors.AddMultiple(_field, _h, _derivative, _field.Negate(value));
        return Euclid(_h, out _);
    }

    /// <summary>
    /// The different values that the coordinate h takes. It is the length of the shortest recurrence of L(hᵏ), for a random linear form L
    /// on the polynomials modulo f. Bad luck can only count too few.
    /// </summary>
    public int CountDistinct(ref SplitMix random, CancellationToken cancellation = default)
    {
        // A constant factor in h changes no count.
        Euclid(_derivative, out uint[] inverse);
        Span<uint> product = _a, form = _a, next = _b;
        product.Clear();
        for (int i = 0; i < degree; i++)
            ResidueVectors.AddMultiple(_field, product.Slice(i, degree), Numerator, inverse[i]);
        for (int top = (2 * degree) - 2; top >= degree; top--)
            ResidueVectors.AddMultiple(_field, product.Slice(top - degree, degree), Minimal.AsSpan(0, degree), _field.Negate(product[top]));
        product[..degree].CopyTo(_h);

        // The form is held as its values at the powers of t. They follow the recurrence f, and L(h .) has the values Σ hⱼ L(tʲ⁺ᵐ).
        for (int m = 0; m < degree; m++)
            form[m] = random.Below(_field.Prime);
        for (_recurrence.Restart(_field); !_recurrence.IsConfirmed;)
        {
            cancellation.ThrowIfCancellationRequested();
            _recurrence.Add(form[0]);
            for (int m = 0; m < degree - 1; m++)
                form[m + degree] = _field.Negate(ResidueVectors.Dot(_field, Minimal.AsSpan(0, degree), form.Slice(m, degree)));
            for (int m = 0; m < degree; m++)
                next[m] = ResidueVectors.Dot(_field, _h, form.Slice(m, degree));
            next[..degree].CopyTo(form);
        }

        return _recurrence.Degree;
    }

    /// <summary>Sets p to keep · p - subtract · xˢʰⁱᶠᵗ · q, over the length of p.</summary>
    private static void Combine(PrimeField field, Span<uint> p, uint keep, ReadOnlySpan<uint> q, uint subtract, int shift)
    {
        ulong negated = field.Negate(subtract);
        for (int i = 0; i < p.Length; i++)
            p[i] = field.Reduce(((ulong)p[i] * keep) + ((uint)(i - shift) < q.Length ? negated * q[i - shift] : 0));
    }

    /// <summary>The degree of the GCD of f and g. If it is 0, the cofactor times g is a constant modulo f.</summary>
    private int Euclid(ReadOnlySpan<uint> g, out uint[] cofactor)
    {
        // a = u g and b = v g modulo f throughout.
        var (a, b, u, v) = (_a, _b, _u, _v);
        Minimal.CopyTo(a, 0);
        g.CopyTo(b);
        Array.Clear(u);
        Array.Clear(v);
        v[0] = 1;
        int high = degree, low = g.LastIndexOfAnyExcept(0u);
        while (low > 0)
        {
            uint keep = b[low], subtract = a[high];
            Combine(_field, a.AsSpan(0, high), keep, b.AsSpan(0, low), subtract, high - low);
            Combine(_field, u.AsSpan(0, degree - low + 1), keep, v, subtract, high - low);
            high = a.AsSpan(0, high).LastIndexOfAnyExcept(0u);
            if (high < low)
                (a, b, u, v, high, low) = (b, a, v, u, low, high);
        }

        cofactor = v;
        return low == 0 ? 0 : high;
    }
}
