using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Finds and proves the solutions of one member of a family at a time. Each attempt adds to the boxes of the earlier ones, and tells
/// whether they are complete now. One thread uses it, and it allocates only when it is made.
/// </summary>
internal sealed class SolutionFinder
{
    private readonly EquationCode _code;
    private readonly int _count;
    private readonly double[] _values;
    private readonly Prover _prover;
    private readonly Prover? _spare;
    private readonly Elimination[] _eliminations;
    private readonly (Substitution<SimdComplex> Plain, StageProver Precise)? _stages;
    private readonly PathTracker _tracker;
    private readonly PointList _realPoints, _complexPoints;
    private bool _usesSpare;

    /// <param name="code">The square system.</param>
    /// <param name="eliminations">Its eliminations, if it has any.</param>
    /// <param name="count">Its number of solutions.</param>
    /// <param name="spare">Another square system, which is tried at the points that the first cannot prove.</param>
    public SolutionFinder(EquationCode code, EliminationCode[] eliminations, int count, EquationCode? spare = null)
    {
        EquationFormulas equations = code.Equations;
        (_code, _count, _values) = (code, count, new double[equations.ParameterCount]);
        bool[][] signChanges = eliminations.Length > 0 ? SignChanges.Of(equations) : [];
        _eliminations = Array.ConvertAll(eliminations, tables => new Elimination(tables, count, equations.Size, signChanges.Length > 0));

        // Paths from xᵈ = 1 may end at points that a condition != excludes, so there can be more ends than solutions.
        int capacity = CanStartFromPowers(equations, count) ? Math.Max(equations.BezoutNumber, count) : count;
        (_realPoints, _complexPoints) = (new(capacity, equations.Size), new(capacity, equations.Size));
        (_prover, _spare) = (new Prover(code, capacity), spare is null ? null : new Prover(spare, capacity));
        _stages = equations.Stages.Length > 0 ? (new(code, _prover.Complex, count), new(code, count)) : null;
        _tracker = new PathTracker(code, capacity);
        Proved = new ProvedSolutions(count, equations.Size, equations.Size + equations.Counts.Selecting, signChanges);
    }

    public ProvedSolutions Proved { get; }

    /// <summary>While this is set, every attempt reports failure, so that the caller goes through all its retries.</summary>
    public bool IsRehearsing { get; set; }

    /// <summary>Whether starting from xᵈ = 1 is worth it, although most of its paths may lead to infinity.</summary>
    public static bool CanStartFromPowers(EquationFormulas equations, int count)
    {
        const long PathsPerSolution = 16;
        return equations.BezoutNumber <= PathsPerSolution * count;
    }

    /// <summary>Starts on another member.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Load(ReadOnlySpan<double> values)
    {
        values.CopyTo(_values);
        Proved.Clear();

        // A call that was cancelled may have left some.
        _complexPoints.Clear();
        _prover.Load(values);
        _usesSpare = false;
    }

    /// <summary>The quickest attempt for a triangular system: its stages in doubles. False for any other system.</summary>
    public bool Substitute()
    {
        if (_stages is not var (stages, _))
            return false;
        for (int first = 0; first < _count; first += Vector<double>.Count)
        {
            for (int lanes = stages.Solve(first, out int areReal); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                (((areReal >> lane) & 1) != 0 ? _realPoints : _complexPoints).Add(_prover.Complex.Variables, lane);
            }
        }

        return Certify();
    }

    /// <summary>The same stages on long balls. This replaces the earlier boxes.</summary>
    public bool SubstitutePrecisely()
    {
        _stages?.Precise.Run(_values, Proved);
        return Proved.IsComplete && !IsRehearsing;
    }

    /// <summary>The quickest attempt: in doubles, the elimination that has failed least often of late.</summary>
    public bool Eliminate()
    {
        if (_eliminations is not [var favourite, ..])
            return false;
        favourite.InDoubles(_values, _realPoints, _complexPoints);
        bool isComplete = Certify();
        favourite.NoteOutcome(Proved.IsComplete);
        for (int i = 1; !isComplete && i < _eliminations.Length && _eliminations[i].FailureRate < favourite.FailureRate; i++)
            (_eliminations[i - 1], _eliminations[i]) = (_eliminations[i], favourite);
        return isComplete;
    }

    /// <summary>The eliminations with twice the digits, and last the favourite at slightly moved values.</summary>
    public bool EliminateWide()
    {
        for (int i = 0; i <= _eliminations.Length && _eliminations.Length > 0; i++)
        {
            _eliminations[i % _eliminations.Length].Wide(_values, moved: i == _eliminations.Length, _realPoints, _complexPoints);
            if (Certify())
                return true;
        }

        return false;
    }

    /// <inheritdoc cref="Homotopy(EquationCode, ReadOnlySpan{double}, SolvedMember?, int)"/>
    public bool Track(SolvedMember? start, int attempt, bool allowsNoLoss, CancellationToken cancellation)
    {
        _complexPoints.Clear();
        if (_tracker.Track(new Homotopy(_code, _values, start, attempt) { AllowsNoLoss = allowsNoLoss }, _complexPoints, cancellation))
            return Certify();
        _complexPoints.Clear();
        return false;
    }

    /// <summary>An attempt from approximations that the caller has.</summary>
    public bool Certify(IEnumerable<Complex[]> points)
    {
        foreach (Complex[] point in points)
            _complexPoints.Add(point);
        return Certify();
    }

    /// <summary>Proves some boxes again with more digits, which makes them much smaller. False if none has changed.</summary>
    /// <remarks>A proof can fail, so the boxes may no longer be complete.</remarks>
    public bool Sharpen(Sharpening level)
    {
        Proved.TakeOut(onlyUnsettled: level != Sharpening.All && !IsRehearsing, _realPoints, _complexPoints);
        if (Proved.IsComplete)
            return false;

        bool isLong = level == Sharpening.Longest;
        var (first, second) = _usesSpare ? (_spare!, _prover) : (_prover, null);
        first.Sharpen(_values, _realPoints, _complexPoints, Proved, isLong);
        if (!Proved.IsComplete)
            second?.Sharpen(_values, first.FailedReal, first.FailedComplex, Proved, isLong);
        return true;
    }

    /// <summary>Certifies points that are not numbers. They fail each test in turn, and so reach those for hard cases.</summary>
    public void RehearseFailure()
    {
        _realPoints.Add().Fill(double.NaN);
        _complexPoints.Add().Fill(double.NaN);
        Certify();
    }

    /// <summary>The member with the centres of its boxes, as a start for paths.</summary>
    public SolvedMember ToMember()
    {
        var solutions = new PointList(Proved.SolutionCount, _code.Equations.Size);
        for (int box = 0; box < Proved.BoxCount; box++)
        {
            for (int copy = 0; copy < Proved.Weight(box); copy++)
                solutions.Add(Proved[box], conjugate: copy == 1);
        }

        return new SolvedMember([.. _values], solutions);
    }

    private bool Certify()
    {
        _prover.Certify(_realPoints, _complexPoints, Proved);
        if (_spare is not null && !Proved.IsComplete && _prover.FailedReal.Count + _prover.FailedComplex.Count > 0)
        {
            if (!_usesSpare)
                _spare.Load(_values);
            _usesSpare = true;
            _spare.Certify(_prover.FailedReal, _prover.FailedComplex, Proved);
        }

        return Proved.IsComplete && !IsRehearsing;
    }
}

/// <summary>The ways to make boxes smaller, from the cheapest.</summary>
internal enum Sharpening
{
    /// <summary>Three doubles to a number, for the real boxes that leave a rounding or a sign open.</summary>
    Unsettled,

    /// <summary>The same for all real boxes, and two doubles for the complex ones. This tells close values apart.</summary>
    All,

    /// <summary>Six doubles, for the real boxes that still leave a rounding or a sign open.</summary>
    Longest,
}
