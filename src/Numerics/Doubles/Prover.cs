using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>The certifiers of one square system, in each arithmetic. Each method empties the lists of points that it takes.</summary>
internal sealed class Prover
{
    private readonly int[] _coefficients;
    private readonly Evaluator<Majorant> _majorants;
    private readonly Evaluator<SimdReal> _real;
    private readonly Evaluator<SimdWide> _wide;
    private readonly Evaluator<SimdTriple> _triple;
    private readonly Evaluator<SimdLong> _long;
    private readonly Evaluator<SimdWideComplex> _wideComplex;
    private readonly Certifier<SimdReal, SimdWide> _realCertifier;
    private readonly Certifier<SimdReal, SimdTriple> _tripleCertifier;
    private readonly Certifier<SimdReal, SimdLong> _longCertifier;
    private readonly Certifier<SimdComplex, SimdComplex> _complexCertifier;
    private readonly Certifier<SimdComplex, SimdWideComplex> _wideComplexCertifier;
    private readonly PointList _unproved;

    public Prover(EquationCode code, int capacity)
    {
        (_majorants, _real, _wide, _triple, _long) = (new(code), new(code), new(code), new(code), new(code));
        (Complex, _wideComplex, _coefficients) = (new(code), new(code), code.Equations.Coefficients);
        _realCertifier = new(code, _real, _wide, _majorants);
        _tripleCertifier = new(code, _real, _triple, _majorants);
        _longCertifier = new(code, _real, _long, _majorants);
        _complexCertifier = new(code, Complex, Complex, _majorants);
        _wideComplexCertifier = new(code, Complex, _wideComplex, _majorants);
        int size = code.Equations.Size;
        (_unproved, FailedReal, FailedComplex) = (new(capacity, size), new(capacity, size), new(capacity, size));
    }

    /// <summary>Has the member's coefficients after <see cref="Load"/>.</summary>
    public Evaluator<SimdComplex> Complex { get; }

    /// <summary>The real points that the last attempt did not prove.</summary>
    public PointList FailedReal { get; }

    public PointList FailedComplex { get; }

    [MethodImpl(Kernel.Hot)]
    public void Load(ReadOnlySpan<double> values)
    {
        _wide.Load(values);
        _majorants.Load(values);
        Span<SimdWide> wide = _wide.Slots;
        Span<SimdReal> real = _real.Slots;
        Span<SimdComplex> complex = Complex.Slots;
        foreach (int slot in _coefficients)
            (real[slot], complex[slot]) = (wide[slot].Rounded, SimdComplex.FromReal(wide[slot].High));
    }

    /// <summary>Complex points in doubles, or if that fails with two to a number; real points with two.</summary>
    public void Certify(PointList real, PointList complex, ProvedSolutions proved)
    {
        _complexCertifier.Run(complex, proved, _unproved, real);
        complex.Clear();
        CertifyWide(_unproved, proved, real);
        Run(_realCertifier, real, proved);
    }

    /// <summary>Complex points with two doubles to a number, and real points with three or, if <paramref name="isLong"/>, six.</summary>
    public void Sharpen(ReadOnlySpan<double> values, PointList real, PointList complex, ProvedSolutions proved, bool isLong)
    {
        CertifyWide(complex, proved, real);
        if (isLong)
        {
            _long.Load(values);
            Run(_longCertifier, real, proved);
        }
        else
        {
            _triple.Load(values);
            Run(_tripleCertifier, real, proved);
        }
    }

    private void Run<TPoint>(Certifier<SimdReal, TPoint> certifier, PointList real, ProvedSolutions proved)
        where TPoint : unmanaged, ISimdPoint<TPoint, SimdReal>
    {
        FailedReal.Clear();
        certifier.Run(real, proved, failed: FailedReal);
        real.Clear();
    }

    private void CertifyWide(PointList complex, ProvedSolutions proved, PointList nearlyReal)
    {
        FailedComplex.Clear();
        if (complex.Count == 0)
            return;
        foreach (int slot in _coefficients)
            _wideComplex.Slots[slot] = new SimdWideComplex(_wide.Slots[slot], default);
        _wideComplexCertifier.Run(complex, proved, null, nearlyReal, FailedComplex);
        complex.Clear();
    }
}
