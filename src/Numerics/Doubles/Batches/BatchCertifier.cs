using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Proves one solution in each lane, where each lane has an instance of its own. The steps and the test are those of
/// <see cref="Certifier{TField, TPoint}"/>; only the boxes stay in vectors.
/// </summary>
internal sealed class BatchCertifier
{
    // All lanes wait for the slowest, so a point that needs more steps is left to the single way.
    private const int Iterations = 8;

    // A complex point that fails after these is as a rule too ill-conditioned for a residual in doubles.
    private const int PlainIterations = 2;

    private readonly int[] _coefficients;
    private readonly Evaluator<Majorant> _majorants;
    private readonly Evaluator<SimdReal> _real;
    private readonly Evaluator<SimdWide> _wide;
    private readonly Evaluator<SimdComplex> _complex;
    private readonly Evaluator<SimdWideComplex> _wideComplex;
    private readonly Certifier<SimdReal, SimdWide> _realCertifier;
    private readonly Certifier<SimdComplex, SimdComplex> _complexCertifier;
    private readonly Certifier<SimdComplex, SimdWideComplex> _wideComplexCertifier;

    public BatchCertifier(EquationCode code)
    {
        (_coefficients, _majorants, _real, _wide, _complex) = (code.Equations.Coefficients, new(code), new(code), new(code), new(code));
        (_realCertifier, _complexCertifier) = (new(code, _real, _wide, _majorants), new(code, _complex, _complex, _majorants));
        _wideComplexCertifier = new(code, _complex, _wideComplex = new(code), _majorants);
    }

    /// <summary>To be filled before <see cref="ProveReal"/>.</summary>
    public Span<SimdReal> RealPoint => _real.Variables;

    /// <summary>To be filled before <see cref="ProveComplex"/>.</summary>
    public Span<SimdComplex> ComplexPoint => _complex.Variables;

    /// <summary>Starts on other instances.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Load(ReadOnlySpan<Vector<double>> values)
    {
        Span<SimdWide> wide = _wide.Parameters;
        Span<Majorant> majorants = _majorants.Parameters;
        for (int i = 0; i < values.Length; i++)
            (wide[i], majorants[i]) = (SimdWide.FromReal(values[i]), new(Vector.Abs(values[i])));
        _wide.ComputeCoefficients();
        _majorants.ComputeCoefficients();

        wide = _wide.Slots;
        Span<SimdReal> real = _real.Slots;
        Span<SimdComplex> complex = _complex.Slots;
        foreach (int slot in _coefficients)
            (real[slot], complex[slot]) = (wide[slot].Rounded, SimdComplex.FromReal(wide[slot].High));
    }

    /// <summary>Writes the boxes of these lanes, and returns the lanes that have none.</summary>
    /// <param name="pending">A bit for each lane that has a point.</param>
    /// <param name="box">Gets a disc for each variable and each selecting polynomial.</param>
    /// <param name="unsettled">The lanes whose boxes do not show every rounding and every sign.</param>
    [MethodImpl(Kernel.Hot)]
    public int ProveReal(int pending, Span<SimdDisc> box, out int unsettled)
    {
        Certifier<SimdReal, SimdWide> certifier = _realCertifier;
        certifier.Start();
        unsettled = 0;
        for (int iteration = 1; iteration <= Iterations && pending != 0; iteration++)
        {
            int passed = certifier.Step(iteration, pending, out _);
            if (passed == 0)
                continue;

            int wide = WriteReal(passed, box), refined = wide == 0 ? 0 : certifier.Refine(wide);
            if (refined != 0)
                wide = (wide & ~refined) | WriteReal(refined, box);
            int final = wide & (iteration == Iterations ? SimdAccess.All : certifier.FinalLanes);
            (pending, unsettled) = (pending & ~(passed & ~wide) & ~final, unsettled | final);
        }

        return pending;
    }

    /// <summary>As <see cref="ProveReal"/>. It does not show that a box holds no real point.</summary>
    [MethodImpl(Kernel.Hot)]
    public int ProveComplex(int pending, Span<SimdDisc> box)
    {
        if ((pending = Prove(_complexCertifier, PlainIterations, pending, box)) == 0)
            return 0;
        _complexCertifier.Point.CopyTo(ComplexPoint);
        foreach (int slot in _coefficients)
            _wideComplex.Slots[slot] = new SimdWideComplex(_wide.Slots[slot], default);
        return Prove(_wideComplexCertifier, Iterations, pending, box);
    }

    /// <summary>Returns those of the lanes whose boxes are not settled.</summary>
    [MethodImpl(Kernel.Hot)]
    private int WriteReal(int lanes, Span<SimdDisc> box)
    {
        Write(_realCertifier, lanes, box);
        Vector<long> isSettled = Vector<long>.AllBitsSet;
        for (int i = 0, size = RealPoint.Length; i < box.Length; i++)
            isSettled &= i < size ? box[i].IsRounded : box[i].HasSign;
        return lanes & ~isSettled.Bits();
    }

    [MethodImpl(Kernel.Hot)]
    private static int Prove<TPoint>(Certifier<SimdComplex, TPoint> certifier, int iterations, int pending, Span<SimdDisc> box)
        where TPoint : unmanaged, ISimdPoint<TPoint, SimdComplex>, ISimdCentre<TPoint>
    {
        certifier.Start();
        for (int iteration = 1; iteration <= iterations && pending != 0; iteration++)
        {
            int passed = certifier.Step(iteration, pending, out _);
            Write(certifier, passed, box);
            pending &= ~passed;
        }

        return pending;
    }

    [MethodImpl(Kernel.Inline)]
    private static void Write<TField, TPoint>(Certifier<TField, TPoint> certifier, int lanes, Span<SimdDisc> box)
        where TField : unmanaged, ISimdField<TField>
        where TPoint : unmanaged, ISimdPoint<TPoint, TField>, ISimdCentre<TPoint>
    {
        ReadOnlySpan<TPoint> point = certifier.Point, selecting = certifier.Selecting;
        ReadOnlySpan<Vector<double>> errors = certifier.Errors, spreads = certifier.Spreads;
        Vector<long> mask = SimdAccess.Mask(lanes);
        for (int i = 0; i < point.Length; i++)
            box[i].Set(mask, TPoint.Around(point[i], errors[i]));
        for (int i = 0; i < selecting.Length; i++)
            box[point.Length + i].Set(mask, TPoint.Around(selecting[i], spreads[i]));
    }
}
