using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Exact statements about the real solutions in a complete set of boxes: signs, roundings and comparisons. The discs decide them where
/// they can, and <see cref="CoincidenceCounts"/> where a number may be exactly on the edge. An answer is null if neither does.
/// </summary>
internal sealed class BoxFacts(ProvedSolutions boxes, CoincidenceCounts coincidences, int width, int count)
{
    // What is known for each coordinate in this call: whether all discs that hold 0 are 0, and how many values it takes.
    private readonly bool?[] _areZero = new bool?[width];
    private readonly int[] _valueCounts = new int[width];

    // For each coordinate, discs that do not meet and that each hold one of its values.
    private readonly Disc[] _representatives = new Disc[width * count];

    public void Reset()
    {
        Array.Clear(_areZero);
        Array.Clear(_valueCounts);
    }

    public int? Sign(int box, int coordinate, ref DoubleCall call)
    {
        Disc disc = boxes[box][coordinate];
        return disc.Sign != 0 ? disc.Sign : disc.ContainsZero && AreZero(coordinate, ref call) ? 0 : null;
    }

    /// <summary>The nearest double, and the even one of two that are equally near.</summary>
    public double? Round(int box, int coordinate, ref DoubleCall call)
    {
        Disc disc = boxes[box][coordinate];
        var (lower, upper) = disc.Roundings;
        if (lower == upper)
            return lower;
        if (disc.ContainsZero)
            return AreZero(coordinate, ref call) ? 0 : null;

        // The sum of two doubles is often exactly halfway between two others. Adding half a step rounds it as it must.
        var tie = new Disc(lower, (upper - lower) / 2, 0, 0);
        return Math.BitIncrement(lower) == upper && !disc.Misses(tie) && AreAll(coordinate, tie, ref call) ? lower + tie.Low : null;
    }

    public int? Compare(int box, int other, int coordinate, ref DoubleCall call)
    {
        Disc left = boxes[box][coordinate], right = boxes[other][coordinate];
        if (left.Misses(right))
            return Math.Sign(left.Real - right.Real + (left.Low - right.Low));
        if (left.ContainsZero && right.ContainsZero && AreZero(coordinate, ref call))
            return 0;

        // Each value lies in one representative, so a disc that meets only one has that value.
        ReadOnlySpan<Disc> values = Values(coordinate, ref call);
        return OnlyMet(values, left) is >= 0 and var met && met == OnlyMet(values, right) ? 0 : null;
    }

    private static int OnlyMet(ReadOnlySpan<Disc> discs, in Disc disc)
    {
        int met = -1;
        for (int i = 0; i < discs.Length; i++)
        {
            if (!discs[i].Misses(disc))
                met = met == -1 ? i : int.MinValue;
        }

        return met;
    }

    private bool AreZero(int coordinate, ref DoubleCall call) => _areZero[coordinate] ??= AreAll(coordinate, default, ref call);

    /// <summary>Whether the coordinate has this real value in every box that may have it.</summary>
    private bool AreAll(int coordinate, Disc value, ref DoubleCall call)
    {
        int candidates = 0;
        for (int box = 0; box < boxes.BoxCount; box++)
            candidates += boxes.IsRuledOut(box) || boxes[box][coordinate].Misses(value) ? 0 : boxes.Weight(box);
        return coincidences.HasValue(coordinate, value.Real, value.Low, candidates, ref call);
    }

    /// <summary>A disc for each value that the coordinate takes; none if there may be more values than the discs tell apart.</summary>
    private ReadOnlySpan<Disc> Values(int coordinate, ref DoubleCall call)
    {
        Span<Disc> values = _representatives.AsSpan(coordinate * count, count);
        if (_valueCounts[coordinate] == 0)
        {
            // Real boxes go first, since they are the smaller ones.
            int found = 0;
            for (int turn = 0; turn < 2 * boxes.BoxCount; turn++)
            {
                int box = turn < boxes.BoxCount ? turn : turn - boxes.BoxCount;
                for (int copy = 0; boxes.IsReal(box) == (turn == box) && !boxes.IsRuledOut(box) && copy < boxes.Weight(box); copy++)
                {
                    Disc disc = copy == 0 ? boxes[box][coordinate] : boxes[box][coordinate].Conjugate;
                    if (OnlyMet(values[..found], disc) == -1)
                        values[found++] = disc;
                }
            }

            _valueCounts[coordinate] = coincidences.HasDistinct(coordinate, found, ref call) ? found : -1;
        }

        return values[..Math.Max(_valueCounts[coordinate], 0)];
    }
}
