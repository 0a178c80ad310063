using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Scalars;
using Rootsmith.Solutions;

namespace Rootsmith.Doubles;

/// <summary>
/// Turns a complete set of boxes into what <c>Solve(...).Real</c> lists: the real solutions that meet the conditions, rounded to
/// nearest, in the exact order of their coordinates. One thread uses an instance.
/// </summary>
internal sealed class BoxListing
{
    private readonly Signature _signature;
    private readonly DeclaredUnknown[] _declared;
    private readonly ProvedSolutions _boxes;
    private readonly BoxFacts _facts;
    private readonly int _count;
    private readonly int[] _order;

    // For each square root and then each inequality, the least sign that it allows.
    private readonly int[] _leastSigns;
    private readonly double[] _points;
    private readonly DoubleBall[] _polynomial, _scratch;

    // The objective's numerator and denominator are the last two coordinates. Each box gets bounds on their quotient.
    private readonly bool _hasObjective;
    private readonly int _below;
    private readonly (double Lower, double Upper)[] _costs;

    /// <param name="signature">The family.</param>
    /// <param name="boxes">Where the boxes will be.</param>
    /// <param name="coincidences">The counts for the same member.</param>
    /// <param name="count">The complex solutions of the family. Any further boxes are to be ruled out.</param>
    public BoxListing(Signature signature, ProvedSolutions boxes, CoincidenceCounts coincidences, int count)
    {
        (_signature, _declared, _boxes, _count) = (signature, signature.Declared, boxes, count);
        _facts = new BoxFacts(boxes, coincidences, boxes.Next.Length, count);
        (_order, _points) = (new int[count], new double[boxes.Capacity * _declared.Length]);
        (_hasObjective, _below, _costs) = (signature.Objective is not null, boxes.Next.Length - 1, new (double, double)[boxes.Capacity]);
        _leastSigns = [.. signature.Radicals.Select(_ => 1), .. signature.IsStrict.Select(isStrict => isStrict ? 1 : 0)];
        int longest = signature.Conditions.Select(condition => condition.CoefficientCount).DefaultIfEmpty().Max();
        (_polynomial, _scratch) = (new DoubleBall[longest], new DoubleBall[2 * longest]);
    }

    /// <summary>Writes the rows. Null if the boxes are too wide for some decision.</summary>
    public RealOutcome? Write(ref DoubleCall call)
    {
        Invariants.Assert(_boxes.IsComplete && _boxes.AreDisjoint());

        // Each solution of the family is in a box that is not ruled out. With as many boxes as solutions, each of those holds one.
        int remaining = 0, listed = 0;
        for (int box = 0; box < _boxes.BoxCount; box++)
            remaining += _boxes.IsRuledOut(box) ? 0 : _boxes.Weight(box);
        if (remaining != _count)
            return null;

        _facts.Reset();
        int best = -1;
        if (_hasObjective && !TryFindBest(ref call, out best))
            return null;
        for (int box = 0; box < _boxes.BoxCount; box++)
        {
            bool? counts = !IsCandidate(box) ? false
                : !_hasObjective ? MeetsConditions(box, ref call)
                : best >= 0 ? Ties(box, best, ref call) : false;
            if (counts is null || (counts.Value && !(TryRound(box, ref call) && TryInsert(box, listed++, ref call))))
                return null;
        }

        RealOutcome outcome = call.EndWith(listed, _declared.Length);
        for (int row = 0; row < listed && outcome.Status == RealStatus.Solved; row++)
            Point(_order[row]).CopyTo(call.Rows[(row * _declared.Length)..]);
        return outcome;
    }

    private Span<double> Point(int box) => _points.AsSpan(box * _declared.Length, _declared.Length);

    private bool IsCandidate(int box) => _boxes.IsReal(box) && !_boxes.IsRuledOut(box);

    private DoubleBall Enclosure(int box, int coordinate) =>
        new(_boxes[box][coordinate].Real, (_boxes[box][coordinate].Radius + Math.Abs(_boxes[box][coordinate].Low)) * DoubleBall.Inflation);

    /// <summary>The feasible box with the least upper bound on its cost, or -1 if none comes below the call's ceiling.</summary>
    private bool TryFindBest(ref DoubleCall call, out int best)
    {
        best = -1;
        for (int box = 0; box < _boxes.BoxCount; box++)
        {
            if (!IsCandidate(box))
                continue;
            var (middle, radius) = DoubleBall.MultiplyAdd(Enclosure(box, _below - 1), Enclosure(box, _below).Reciprocal(), default);
            var (lower, upper) = _costs[box] = (Math.BitDecrement(middle - radius), Math.BitIncrement(middle + radius));
            if (lower > call.Ceiling || (best >= 0 && upper >= _costs[best].Upper))
                continue;
            bool? meets = MeetsConditions(box, ref call);
            if (meets is null || (meets.Value && !double.IsFinite(upper - lower)))
                return false;
            if (meets.Value)
                (best, call.Cost) = (box, (lower, upper));
        }

        return true;
    }

    /// <summary>
    /// Whether a box is feasible and has just the best one's cost. Null if it may be better or worse by too little to see.
    /// </summary>
    private bool? Ties(int box, int best, ref DoubleCall call)
    {
        if (box == best || _costs[box].Lower > _costs[best].Upper)
            return box == best;
        bool? meets = MeetsConditions(box, ref call);
        return meets != true ? meets
            : _facts.Compare(box, best, _below - 1, ref call) == 0 && _facts.Compare(box, best, _below, ref call) == 0 ? true
            : null;
    }

    /// <summary>One condition that fails is enough, even if another is undecided.</summary>
    private bool? MeetsConditions(int box, ref DoubleCall call)
    {
        bool? meets = true;
        int coordinate = _signature.Unknowns.Length;
        for (int i = 0; i < _leastSigns.Length && meets != false; i++)
            meets &= _facts.Sign(box, coordinate++, ref call) is { } sign ? sign >= _leastSigns[i] : null;

        foreach (var (kind, length) in _signature.Conditions)
        {
            if (meets == false || kind >= ConditionKind.Minimum)
                break;
            for (int i = 0; i < length; i++, coordinate++)
                _polynomial[i] = _facts.Sign(box, coordinate, ref call) == 0 ? default : Enclosure(box, coordinate);

            ReadOnlySpan<DoubleBall> polynomial = _polynomial.AsSpan(0, length).TrimEnd(default(DoubleBall));
            meets &= polynomial.IsEmpty ? kind == ConditionKind.NonNegative : ConditionFilter.Decide(kind, polynomial, _scratch);
        }

        return meets;
    }

    private bool TryRound(int box, ref DoubleCall call)
    {
        Span<double> point = Point(box);
        for (int i = 0; i < point.Length; i++)
        {
            var (_, at, isAngle) = _declared[i];
            if ((isAngle ? RoundAngle(box, at, ref call) : _facts.Round(box, at, ref call)) is not { } value)
                return false;
            point[i] = value;
        }

        return true;
    }

    private double? RoundAngle(int box, int cosine, ref DoubleCall call) => _facts.Sign(box, cosine + 1, ref call) switch
    {
        null => null,
        0 => _boxes[box][cosine].Real < 0 ? Math.PI : 0,
        _ => Radians.Round(_boxes[box][cosine], _boxes[box][cosine + 1]),
    };

    private bool TryInsert(int box, int listed, ref DoubleCall call)
    {
        int low = 0;
        for (int high = listed; low < high;)
        {
            int middle = (low + high) / 2;
            if (Compare(_order[middle], box, ref call) is not { } order)
                return false;
            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        for (; listed > low; listed--)
            _order[listed] = _order[listed - 1];
        _order[low] = box;
        return true;
    }

    private int? Compare(int box, int other, ref DoubleCall call)
    {
        ReadOnlySpan<double> left = Point(box), right = Point(other);
        for (int i = 0; i < left.Length; i++)
        {
            if (left[i] != right[i])
                return left[i] < right[i] ? -1 : 1;

            // A negative angle grows with its cosine, and a positive one falls.
            int? order = _facts.Compare(box, other, _declared[i].Position, ref call);
            if (order != 0)
                return _declared[i].IsAngle && left[i] >= 0 ? -order : order;
        }

        // Different solutions differ in a declared unknown.
        return null;
    }
}
