using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>Some adjacent columns of a matrix: where they start, and how many they are.</summary>
internal readonly record struct ColumnBlock(int Start, int Width);

/// <summary>
/// A filter with matrices for coefficients, modulo one prime. Fed the vectors y(0), y(1), ... in turn, it answers y(k) with
/// A0 y(k) + A1 y(k - 1) + A2 y(k - 2) + ... The taps A0, A1, ... get narrower: each reads only the first entries of its vector.
/// </summary>
/// <remarks>
/// Each tap is the sum of some blocks of a source matrix, the widest first. Rows lie across the lanes. The filter keeps its own copy of
/// the taps in memory that the caller provides.
/// </remarks>
internal abstract class MatrixFilter
{
    // What a product costs besides its columns (the reductions, mostly), counted in columns.
    private const int Overhead = 12;

    // Splitting takes half as much memory again, so it must save a tenth of the work. Three splits leave little more to gain.
    private const int LeastSaving = 10, MaxSplits = 3;

    /// <summary>The columns that a step multiplies by, on average.</summary>
    public abstract int Cost { get; }

    /// <summary>The slots of memory that it needs.</summary>
    public abstract long Size { get; }

    /// <summary>The cheapest filter for these taps, which are <paramref name="height"/> slots high.</summary>
    public static MatrixFilter For(ColumnBlock[][] taps, int height, int splits = MaxSplits)
    {
        var direct = new Direct(taps, height);
        return taps.Length > 1 && splits > 0 && new Split(taps, height, splits - 1) is var split
            && split.Cost < direct.Cost - (direct.Cost / LeastSaving) ? split : direct;
    }

    /// <summary>
    /// Takes the taps from a matrix that is stored in the panels of <see cref="PanelProducts"/>, and forgets all earlier vectors.
    /// </summary>
    public abstract void Load(LaneField field, ReadOnlySpan<Lanes> source, Span<Lanes> memory);

    /// <summary>Adds the answer to the totals. Every row is off by the same amount, which a row of zeros reveals.</summary>
    public abstract void Step(LaneField field, ReadOnlySpan<Lanes> memory, ReadOnlySpan<Lanes> input, Span<Lanes> totals);

    /// <summary>One product of all the taps, side by side, with the latest vectors, end to end.</summary>
    private sealed class Direct : MatrixFilter
    {
        private readonly ColumnBlock[][] _taps;
        private readonly uint[] _window;

        // For each row, the sum of the products of its entries in pairs: see PanelProducts.
        private readonly Lanes[] _excess;
        private readonly int _columns;

        public Direct(ColumnBlock[][] taps, int height)
        {
            foreach (ColumnBlock[] tap in taps)
                _columns += tap[0].Width;
            (_taps, _window, _excess) = (taps, new uint[(_columns + PanelProducts.Width - 1) & -PanelProducts.Width], new Lanes[height]);
        }

        public override int Cost => _columns + Overhead;

        public override long Size => (long)_window.Length * _excess.Length;

        [MethodImpl(Kernel.Hot)]
        public override void Load(LaneField field, ReadOnlySpan<Lanes> source, Span<Lanes> memory)
        {
            int height = _excess.Length;
            memory[..(int)Size].Clear();
            for (int row = 0; row < height; row += PanelProducts.Height)
            {
                Span<Lanes> panel = memory[(row * _window.Length)..];
                ReadOnlySpan<Lanes> from = source[(row * (source.Length / height))..];
                foreach (ColumnBlock[] tap in _taps)
                {
                    foreach (var (start, width) in tap)
                    {
                        ReadOnlySpan<Lanes> block = from.Slice(PanelProducts.Height * start, PanelProducts.Height * width);
                        for (int i = 0; i < block.Length; i++)
                            panel[i] = field.Add(panel[i], block[i]);
                    }

                    panel = panel[(PanelProducts.Height * tap[0].Width)..];
                }
            }

            Array.Clear(_window, 0, _window.Length);
            Array.Clear(_excess, 0, height);
            PanelProducts.AddPairedProducts(field, memory, _window, _excess);
        }

        [MethodImpl(Kernel.Hot)]
        public override void Step(LaneField field, ReadOnlySpan<Lanes> memory, ReadOnlySpan<Lanes> input, Span<Lanes> totals)
        {
            // Each vector moves on to the next tap.
            Span<uint> window = _window;
            for (int tap = _taps.Length - 1, end = _columns; tap > 0; tap--)
            {
                int width = _taps[tap][0].Width;
                end -= width;
                window.Slice(end - _taps[tap - 1][0].Width, width).CopyTo(window[end..]);
            }

            MemoryMarshal.Cast<Lanes, uint>(input)[.._taps[0][0].Width].CopyTo(window);
            PanelProducts.AddPairedProducts(field, memory, window, totals);
            for (int i = 0; i < totals.Length; i++)
                totals[i] = field.Subtract(totals[i], _excess[i]);
        }
    }

    /// <summary>
    /// Karatsuba's trick, which gives two answers for three products in place of four. With m = (A0 + A1) y(k), the answer at an even
    /// step k is m + A1 (y(k - 1) - y(k)), and the next is m + A0 (y(k + 1) - y(k)). With more taps, the three products become three
    /// filters with half the taps, each of which runs at every other step.
    /// </summary>
    private sealed class Split : MatrixFilter
    {
        private readonly MatrixFilter _sums, _evenTaps, _oddTaps;
        private readonly Lanes[] _previous, _difference, _shared;
        private readonly int _oddStart, _evenStart;
        private bool _isOddStep;

        public Split(ColumnBlock[][] taps, int height, int splits)
        {
            ColumnBlock[][] even = [.. taps.Where((_, i) => i % 2 == 0)], odd = [.. taps.Where((_, i) => i % 2 == 1)];
            ColumnBlock[][] sums = [.. even.Select((tap, i) => i < odd.Length ? [.. tap, .. odd[i]] : tap)];
            (_sums, _evenTaps, _oddTaps) = (For(sums, height, splits), For(even, height, splits), For(odd, height, splits));
            (_oddStart, _evenStart) = ((int)_sums.Size, (int)(_sums.Size + _oddTaps.Size));
            int length = (taps[0][0].Width + Lanes.Count - 1) / Lanes.Count;
            (_previous, _difference, _shared) = (new Lanes[length], new Lanes[length], new Lanes[height]);
        }

        public override int Cost => (_sums.Cost + _evenTaps.Cost + _oddTaps.Cost) / 2;

        public override long Size => _sums.Size + _evenTaps.Size + _oddTaps.Size;

        public override void Load(LaneField field, ReadOnlySpan<Lanes> source, Span<Lanes> memory)
        {
            _sums.Load(field, source, memory);
            _oddTaps.Load(field, source, memory[_oddStart..]);
            _evenTaps.Load(field, source, memory[_evenStart..]);
            Array.Clear(_previous, 0, _previous.Length);
            _isOddStep = false;
        }

        [MethodImpl(Kernel.Hot)]
        public override void Step(LaneField field, ReadOnlySpan<Lanes> memory, ReadOnlySpan<Lanes> input, Span<Lanes> totals)
        {
            Span<Lanes> previous = _previous, difference = _difference, shared = _shared;
            ReadOnlySpan<Lanes> minuend = _isOddStep ? input : previous, subtrahend = _isOddStep ? previous : input;
            for (int i = 0; i < difference.Length; i++)
                difference[i] = field.Subtract(minuend[i], subtrahend[i]);
            input[..previous.Length].CopyTo(previous);

            if (_isOddStep)
            {
                _evenTaps.Step(field, memory[_evenStart..], _difference, totals);
            }
            else
            {
                shared.Clear();
                _sums.Step(field, memory, input, _shared);
                _oddTaps.Step(field, memory[_oddStart..], _difference, totals);
            }

            for (int i = 0; i < totals.Length; i++)
                totals[i] = field.Add(totals[i], shared[i]);
            _isOddStep = !_isOddStep;
        }
    }
}
