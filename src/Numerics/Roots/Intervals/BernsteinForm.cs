using System.Buffers;
using System.Runtime.CompilerServices;
using Rootsmith.Basics;

namespace Rootsmith.Roots;

/// <summary>
/// A polynomial on an interval, as the coefficients b of the sum of b[i] · binomial(n, i) · u^i (1 - u)^(n - i), for u from 0 to 1.
/// The first and the last are its values at the ends, and repeated averages of neighbours give the coefficients on the two halves.
/// </summary>
/// <remarks>
/// The coefficients are long fixed-point numbers with one common bound on their errors. Digit d of all of them forms plane d. A digit
/// has 8 spare bits, so a plane can go through a round of 8 levels of sums as vectors, before it is halved 8 times and carries are passed.
/// </remarks>
internal sealed partial class BernsteinForm
{
    // The levels of sums in one round.
    private const int Round = 8;

    // Lower digits lie in [0, 2^width). The top one has the sign, and about half that size at most.
    private readonly long[] _digits;
    private readonly int _degree;
    private readonly int _width;
    private readonly long _error;
    private int _planes;

    private BernsteinForm(int degree, int planes, long error)
    {
        (_degree, _planes, _error, _width) = (degree, planes, error, DigitWidth(degree));
        _digits = new long[planes * Stride];
    }

    // Vector loops run past the end of a plane.
    private int Stride => _degree + 1 + Vector<long>.Count;

    /// <summary>
    /// The bits of a digit. In each of the degree / Round rounds a digit may take in 2^width from the plane above, and within a round it
    /// grows by the factor 2^Round. All that must fit the 62 bits that a long has beside its sign and a carry.
    /// </summary>
    public static int DigitWidth(int degree) => 62 - Round - int.Log2((degree / Round) + 3);

    /// <summary>The sign of a coefficient, or 0 when the error hides it.</summary>
    public int Sign(int index)
    {
        long head = Head(index, out int plane);
        return plane > 0 || Math.Abs(head) > _error ? Math.Sign(head) : 0;
    }

    /// <summary>
    /// Whether the signs may change this often, where a hidden sign may be either. If not, there are fewer roots than that.
    /// </summary>
    public bool MayChangeSign(int times)
    {
        // The most changes of sign so far in a sequence that ends in plus, and in one that ends in minus.
        const int Impossible = int.MinValue;
        int plus = -1, minus = -1;
        for (int i = 0; i <= _degree; i++)
        {
            int sign = Sign(i);
            (plus, minus) = (sign < 0 ? Impossible : Math.Max(plus, minus + 1), sign > 0 ? Impossible : Math.Max(minus, plus + 1));
            if (plus >= times || minus >= times)
                return true;
        }

        return false;
    }

    /// <summary>The forms on the two halves, by de Casteljau's rule.</summary>
    public (BernsteinForm Left, BernsteinForm Right) Bisect(in WorkContext work)
    {
        // Each plane takes degree² / 2 additions, some four to a step.
        work.Meter?.Charge((_degree + 64L) * (_degree + 64L) / 8 * _planes);
        int stride = Stride;

        // An average is no worse than what it averages. Each round drops less than one unit, and the final halvings less than two.
        long error = _error + (_degree / Round) + 2;
        var (left, right) = (new BernsteinForm(_degree, _planes, error), new BernsteinForm(_degree, _planes, error));
        long[] scratch = ArrayPool<long>.Shared.Rent(_planes * stride);
        Array.Copy(_digits, scratch, _planes * stride);

        // Adding the same constant to all coefficients makes every digit positive. Averages preserve it, and Normalize takes it off again.
        foreach (ref long top in scratch.AsSpan((_planes - 1) * stride, _degree + 1))
            top += 1L << _width;
        for (int level = 0; level < _degree; level += Round)
        {
            work.ThrowIfCancelled();
            int remaining = _degree - level;
            for (int start = 0; start < _planes * stride; start += stride)
            {
                var plane = scratch.AsSpan(start, stride);
                if (level == 0)
                    (left._digits[start], right._digits[start + _degree]) = (plane[0], plane[_degree]);
                DigitPlanes.AddNeighbors(
                    plane, remaining, Math.Min(Round, remaining), left._digits.AsSpan(start + level), right._digits.AsSpan(start));
                if (remaining > Round)
                    DigitPlanes.ShiftDown(plane, start == 0 ? [] : scratch.AsSpan(start - stride), remaining - Round, Round, _width);
            }
        }

        ArrayPool<long>.Shared.Return(scratch);
        left.Normalize(mirrored: false);
        right.Normalize(mirrored: true);
        return (left, right);
    }

    // The value of the leading digits of a coefficient. Top digits that only repeat the sign, as 0 and -1 do, are merged with the next.
    private long Head(int index, out int plane)
    {
        plane = _planes - 1;
        long head = _digits[(plane * Stride) + index];
        while (plane > 0 && head is 0 or -1)
            head = (head << _width) + _digits[(--plane * Stride) + index];
        return head;
    }

    // Bisect takes each coefficient from some level within a round, as a sum that has yet to be halved once for each of those levels.
    // This does that, passes the carries, and drops top planes that no coefficient needs any more.
    [MethodImpl(Kernel.Hot)]
    private void Normalize(bool mirrored)
    {
        int stride = Stride, width = _width;
        var digits = _digits;
        for (int level = 0; level <= _degree; level++)
        {
            int shift = level == 0 ? 0 : ((level - 1) & (Round - 1)) + 1;
            int at = mirrored ? _degree - level : level;
            long sum = digits[at] >> shift;
            for (int plane = 1; plane < _planes; plane++, at += stride)
            {
                long above = digits[at + stride];
                sum += (above & ((1L << shift) - 1)) << (width - shift);
                digits[at] = sum & ((1L << width) - 1);
                sum = (sum >> width) + (above >> shift);
            }

            digits[at] = sum - (1L << width);
        }

        while (_planes > 1 && TryMergeTop(digits.AsSpan((_planes - 1) * stride, _degree + 1), digits.AsSpan((_planes - 2) * stride)))
            _planes--;
    }

    private bool TryMergeTop(ReadOnlySpan<long> top, Span<long> below)
    {
        for (int i = 0; i < top.Length; i++)
        {
            if (top[i] != -(below[i] >> (_width - 1)))
                return false;
        }

        for (int i = 0; i < top.Length; i++)
            below[i] += top[i] << _width;
        return true;
    }
}
