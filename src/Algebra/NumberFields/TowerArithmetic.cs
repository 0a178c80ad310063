using System.Runtime.CompilerServices;

namespace Rootsmith.NumberFields;

/// <summary>
/// Products and divisions in a <see cref="Tower"/>, over the rationals or over residues. Products are summed in a wide form,
/// with room for powers up to 2d - 2 of each generator, and reduced once. An instance serves one thread.
/// </summary>
/// <typeparam name="T">A scalar; its default is zero.</typeparam>
/// <typeparam name="TSum">A sum of products of scalars that is not yet in normal form; its default is zero.</typeparam>
internal abstract class TowerArithmetic<T, TSum>
    where T : struct
    where TSum : struct
{
    private readonly long[] _wideSizes;
    private readonly int[][] _places;
    private readonly T[]?[] _scratch;

    protected TowerArithmetic(Tower tower, T[][] defining, CancellationToken cancellation)
    {
        (Tower, Defining, Cancellation) = (tower, defining, cancellation);
        _wideSizes = new long[tower.Height + 1];
        _wideSizes[0] = 1;
        for (int level = 0; level < tower.Height; level++)
            _wideSizes[level + 1] = _wideSizes[level] * ((2 * tower.Degree(level)) - 1);
        _places = [.. _wideSizes.Select(_ => Array.Empty<int>())];
        _scratch = new T[_wideSizes.Length][];
    }

    public Tower Tower { get; }

    public CancellationToken Cancellation { get; }

    protected T[][] Defining { get; }

    /// <summary>The product of two polynomials over a level.</summary>
    public T[] Multiply(int level, ReadOnlySpan<T> f, ReadOnlySpan<T> g) => SubtractProduct(level, [], f, Negate(g));

    /// <summary>h - f g, with any zeros at the top left in place.</summary>
    public T[] SubtractProduct(int level, ReadOnlySpan<T> h, ReadOnlySpan<T> f, ReadOnlySpan<T> g)
    {
        if (f.IsEmpty || g.IsEmpty)
            return h.ToArray();

        int length = Math.Max(h.Length, f.Length + g.Length - Tower.Sizes[level]);
        TSum[] wide = Widen(level, h, length);
        var result = new T[length];
        SubtractWide(wide, f, g, Places(level, length));
        Reduce(level, wide, result);
        return result;
    }

    /// <summary>Division by a monic polynomial. The remainder has one coefficient less than it, zeros included.</summary>
    public (T[] Quotient, T[] Remainder) Divide(int level, ReadOnlySpan<T> f, ReadOnlySpan<T> monic)
    {
        T[] remainder = new T[monic.Length - Tower.Sizes[level]], quotient = new T[Math.Max(f.Length - remainder.Length, 0)];
        if (quotient.Length == 0)
            f.CopyTo(remainder);
        else
            Divide(level, Widen(level, f, f.Length), monic[..remainder.Length], quotient, remainder);
        return (quotient, remainder);
    }

    protected abstract bool IsZero(ReadOnlySpan<T> values);

    protected abstract T[] Negate(ReadOnlySpan<T> values);

    protected abstract TSum StartSum(T value);

    protected abstract void Settle(ReadOnlySpan<TSum> sums, Span<T> values);

    /// <summary>wide[places[i] + places[j]] -= f[i] g[j] for all i and j. The places ascend.</summary>
    protected abstract void SubtractWide(Span<TSum> wide, ReadOnlySpan<T> f, ReadOnlySpan<T> g, ReadOnlySpan<int> places);

    /// <summary>
    /// Divides wide coefficients, and destroys them, by the monic polynomial with this tail. The quotient may be left out.
    /// </summary>
    private void Divide(int level, Span<TSum> wide, ReadOnlySpan<T> tail, Span<T> quotient, Span<T> remainder)
    {
        int size = Tower.Sizes[level], stride = (int)_wideSizes[level], degree = tail.Length / size;
        for (int shift = (wide.Length / stride) - degree - 1; shift >= 0; shift--)
        {
            Span<T> factor = quotient.IsEmpty ? _scratch[level] ??= new T[size] : quotient.Slice(shift * size, size);
            Reduce(level, wide.Slice((shift + degree) * stride, stride), factor);
            if (degree > 0 && !IsZero(factor))
                SubtractWide(wide[(shift * stride)..], factor, tail, Places(level, tail.Length));
        }

        Reduce(level, wide[..(degree * stride)], remainder);
    }

    /// <summary>Brings wide coefficients, which are destroyed, to their normal form.</summary>
    private void Reduce(int level, Span<TSum> wide, Span<T> result)
    {
        if (wide.Length == result.Length)
        {
            Settle(wide, result);
            return;
        }

        Cancellation.ThrowIfCancellationRequested();
        int size = Tower.Sizes[level], stride = (int)_wideSizes[level];
        for (int i = 0; i < result.Length / size; i++)
            Divide(level - 1, wide.Slice(i * stride, stride), Defining[level - 1].AsSpan(0, size), [], result.Slice(i * size, size));
    }

    private TSum[] Widen(int level, ReadOnlySpan<T> f, int length)
    {
        long wideLength = length / Tower.Sizes[level] * _wideSizes[level];
        SolverLimits.CheckMemory(wideLength * Unsafe.SizeOf<TSum>(), "A product in this field");
        var wide = new TSum[wideLength];
        int[] at = Places(level, f.Length);
        for (int i = 0; i < f.Length; i++)
            wide[at[i]] = StartSum(f[i]);
        return wide;
    }

    /// <summary>Where each entry of a polynomial over this level stands in the wide form, for this many entries at least.</summary>
    private int[] Places(int level, int length)
    {
        if (_places[level].Length >= length)
            return _places[level];

        int size = Tower.Sizes[level];
        int[] within = level == 0 ? [0] : Places(level - 1, size), all = new int[length];
        for (int i = 0; i < length; i++)
            all[i] = (int)(i / size * _wideSizes[level]) + within[i % size];
        return _places[level] = all;
    }
}
