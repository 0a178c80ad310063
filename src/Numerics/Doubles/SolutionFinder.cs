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
    private readonly double[] _values;
    private readonly Evaluator<Majorant> _majorants;
    private readonly Evaluator<SimdReal> _real;
    private readonly Evaluator<SimdWide> _wide;
    private readonly Evaluator<SimdTriple> _triple;
    private readonly Evaluator<SimdComplex> _complex;
    private readonly Evaluator<SimdWideComplex> _wideComplex;
    private readonly Certifier<SimdReal, SimdWide> _realCertifier;
    private readonly Certifier<SimdReal, SimdTriple> _tripleCertifier;
    private readonly Certifier<SimdComplex, SimdComplex> _complexCertifier;
    private readonly Certifier<SimdComplex, SimdWideComplex> _wideComplexCertifier;
    private readonly Elimination[] _eliminations;
    private readonly Substitution? _substitution;
    private readonly PathTracker _tracker;
    private readonly PointList _realPoints, _complexPoints, _unproved;

    /// <param name="code">The square system.</param>
    /// <param name="eliminations">Its eliminations, if it has any.</param>
    /// <param name="count">Its number of solutions.</param>
    public SolutionFinder(EquationCode code, EliminationCode[] eliminations, int count)
    {
        EquationFormulas equations = code.Equations;
        (_code, _values) = (code, new double[equations.ParameterCount]);
        (_majorants, _real, _wide, _triple, _complex, _wideComplex) = (new(code), new(code), new(code), new(code), new(code), new(code));
        _realCertifier = new(code, _real, _wide, _majorants);
        _tripleCertifier = new(code, _real, _triple, _majorants);
        _complexCertifier = new(code, _complex, _complex, _majorants);
        _wideComplexCertifier = new(code, _complex, _wideComplex, _majorants);
        _eliminations = Array.ConvertAll(eliminations, elimination => new Elimination(elimination, count, equations.Size));
        _substitution = equations.Stages.Length > 0 ? new Substitution(code, _complex, count) : null;

        // Paths from xᵈ = 1 may end at points that a condition != excludes, so there can be more ends than solutions.
        int capacity = CanStartFromPowers(equations, count) ? Math.Max(equations.BezoutNumber, count) : count;
        (_realPoints, _complexPoints, _unproved) =
            (new(capacity, equations.Size), new(capacity, equations.Size), new(capacity, equations.Size));
        _tracker = new PathTracker(code, capacity);
        Proved = new ProvedSolutions(count, equations.Size, equations.Size + equations.Counts.Selecting);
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
        _wide.Load(values);
        _majorants.Load(values);
        Span<SimdWide> wide = _wide.Slots;
        Span<SimdReal> real = _real.Slots;
        Span<SimdComplex> complex = _complex.Slots;
        foreach (int slot in _code.Equations.Coefficients)
            (real[slot], complex[slot]) = (wide[slot].Rounded, SimdComplex.FromReal(wide[slot].High));
    }

    /// <summary>The quickest attempt: in doubles, the stages of a triangle, or the elimination that has failed least often of late.</summary>
    public bool Eliminate()
    {
        if (_substitution is not null)
        {
            _substitution.Find(_realPoints, _complexPoints);
            return Certify();
        }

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

    /// <summary>Proves the boxes again with one more double to each number, which makes them much smaller.</summary>
    public bool Sharpen()
    {
        Proved.CopyCentres(_realPoints, _unproved);
        Proved.Clear();
        CertifyWideComplex();
        _triple.Load(_values);
        _tripleCertifier.Run(_realPoints, Proved);
        _realPoints.Clear();
        return Proved.IsComplete;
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
        _complexCertifier.Run(_complexPoints, Proved, _unproved, _realPoints);
        _complexPoints.Clear();
        CertifyWideComplex();
        _realCertifier.Run(_realPoints, Proved);
        _realPoints.Clear();
        return Proved.IsComplete && !IsRehearsing;
    }

    private void CertifyWideComplex()
    {
        if (_unproved.Count == 0)
            return;
        foreach (int slot in _code.Equations.Coefficients)
            _wideComplex.Slots[slot] = new SimdWideComplex(_wide.Slots[slot], default);
        _wideComplexCertifier.Run(_unproved, Proved, null, _realPoints);
        _unproved.Clear();
    }
}
