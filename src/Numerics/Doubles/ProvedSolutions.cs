using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Boxes that each hold one simple solution, and do not meet. The coefficients are real, so a box with a complex solution stands for its
/// conjugate too. A box has a disc for each variable, and then one for the value of each selecting polynomial at its solution.
/// </summary>
/// <param name="expected">The most solutions that the system can have.</param>
/// <param name="size">The number of variables.</param>
/// <param name="width">The discs in a box.</param>
/// <param name="signChanges">See <see cref="SignChanges"/>. Each box that is added brings its images with it.</param>
internal sealed class ProvedSolutions(int expected, int size, int width, params bool[][] signChanges)
{
    // Two more than expected: one to write the next box in, and one to notice a box too many.
    private readonly Disc[] _discs = new Disc[(expected + 2) * width];
    private readonly (bool IsReal, bool IsRuledOut, bool IsImage)[] _kinds = new (bool, bool, bool)[expected + 2];

    /// <summary>The most boxes that there can be.</summary>
    public int Capacity => _kinds.Length;

    public int BoxCount { get; private set; }

    /// <summary>The solutions in the boxes and in their conjugates.</summary>
    public int SolutionCount { get; private set; }

    public bool IsComplete => SolutionCount == expected;

    /// <summary>Where to write a box before <see cref="Add"/>.</summary>
    public Span<Disc> Next => this[BoxCount];

    public Span<Disc> this[int box] => _discs.AsSpan(box * width, width);

    public bool IsReal(int box) => _kinds[box].IsReal;

    /// <summary>Whether the solution of a box is proved to fail an equation outside the square system.</summary>
    public bool IsRuledOut(int box) => _kinds[box].IsRuledOut;

    /// <summary>The solutions that a box stands for.</summary>
    public int Weight(int box) => IsReal(box) ? 1 : 2;

    public void Clear() => (BoxCount, SolutionCount) = (0, 0);

    /// <summary>Whether a box is proved to hold no real point.</summary>
    public bool IsOffTheReals(ReadOnlySpan<Disc> box) => AreApart(box, box, conjugate: true);

    /// <summary>Whether no two real boxes meet, and no two complex ones or their conjugates. <see cref="Add"/> keeps this true.</summary>
    public bool AreDisjoint()
    {
        bool areDisjoint = true;
        for (int box = 0; box < BoxCount; box++)
        {
            for (int other = 0; other <= box; other++)
            {
                areDisjoint &= other == box || IsReal(other) != IsReal(box) || AreApart(this[box], this[other], conjugate: false);
                areDisjoint &= IsReal(other) || IsReal(box) || AreApart(this[box], this[other], conjugate: true);
            }
        }

        return areDisjoint;
    }

    /// <summary>Keeps the box in <see cref="Next"/>, unless it meets an earlier one and so may hold the same solution.</summary>
    /// <param name="isReal">Whether its solution is proved to be real. If not, it must be <see cref="IsOffTheReals"/>.</param>
    /// <param name="isRuledOut">See <see cref="IsRuledOut"/>.</param>
    [MethodImpl(Kernel.Hot)]
    public void Add(bool isReal, bool isRuledOut)
    {
        int first = BoxCount;
        AddAlone(isReal, isRuledOut, isImage: false);
        foreach (bool[] negates in signChanges)
        {
            for (int box = BoxCount - 1; box >= first; box--)
            {
                Span<Disc> source = this[box], image = Next;
                for (int i = 0; i < image.Length; i++)
                    image[i] = negates[i] ? source[i].Negated : source[i];
                AddAlone(isReal, isRuledOut, isImage: true);
            }
        }
    }

    /// <summary>Whether a real box shows the rounding of each variable, and the sign of each selecting polynomial.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool IsSettled(ReadOnlySpan<Disc> box)
    {
        for (int i = 0; i < box.Length; i++)
        {
            if (i < size ? box[i].Roundings is var (lower, upper) && lower != upper : box[i].Sign == 0)
                return false;
        }

        return true;
    }

    /// <summary>Removes all boxes, or only the real ones that are not settled, and lists the centres of those that are no images.</summary>
    public void TakeOut(bool onlyUnsettled, PointList real, PointList complex)
    {
        int kept = 0;
        for (int box = 0; box < BoxCount; box++)
        {
            if (onlyUnsettled && (!IsReal(box) || IsRuledOut(box) || IsSettled(this[box])))
            {
                this[box].CopyTo(this[kept]);
                _kinds[kept++] = _kinds[box];
                continue;
            }

            if (!_kinds[box].IsImage)
                (IsReal(box) ? real : complex).Add(this[box]);
            SolutionCount -= Weight(box);
        }

        BoxCount = kept;
    }

    [MethodImpl(Kernel.Hot)]
    private void AddAlone(bool isReal, bool isRuledOut, bool isImage)
    {
        ReadOnlySpan<Disc> box = Next;
        Invariants.Assert(isReal || IsOffTheReals(box));
        for (int other = 0; other < BoxCount; other++)
        {
            // A real solution and a complex one differ anyway.
            if (IsReal(other) == isReal && !(AreApart(box, this[other], false) && (isReal || AreApart(box, this[other], true))))
                return;
        }

        if (SolutionCount > expected)
            return;
        _kinds[BoxCount] = (isReal, isRuledOut, isImage);
        SolutionCount += Weight(BoxCount++);
    }

    [MethodImpl(Kernel.Inline)]
    private bool AreApart(ReadOnlySpan<Disc> box, ReadOnlySpan<Disc> other, bool conjugate)
    {
        for (int i = 0; i < size; i++)
        {
            if (box[i].Misses(conjugate ? other[i].Conjugate : other[i]))
                return true;
        }

        return false;
    }
}
