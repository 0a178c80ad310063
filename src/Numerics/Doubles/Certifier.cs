using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Matrices;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Takes approximations to proved boxes by Newton's method, one in each lane. The linear algebra is always in doubles; only the point and
/// its residual are held in <typeparamref name="TPoint"/>. A real solution is refined until its coordinates can be rounded.
/// </summary>
/// <param name="code">The system.</param>
/// <param name="plain">Evaluates it in doubles. The caller loads the coefficients into all three.</param>
/// <param name="precise">Evaluates it in the arithmetic of the point.</param>
/// <param name="majorants">Evaluates its majorants.</param>
internal sealed class Certifier<TField, TPoint>(
    EquationCode code, Evaluator<TField> plain, Evaluator<TPoint> precise, Evaluator<Majorant> majorants)
    where TField : unmanaged, ISimdField<TField>
    where TPoint : unmanaged, ISimdPoint<TPoint, TField>
{
    // A step above this fraction of the point is taken without a test, which would fail or would not settle the last bit.
    private const double RoughStep = 1e-7;

    // Only this many steps may skip the test, since in doubles the steps at an ill-conditioned solution never become small.
    private const int RoughIterations = 3;

    private readonly int _size = code.Equations.Size;
    private readonly ValueCounts _counts = code.Equations.Counts;
    private readonly double _residualError = code.Error(TPoint.Length);
    private readonly KrawczykTest<TField> _test = new(code, majorants);
    private readonly SimdLu<TField> _jacobian = new(code.Equations.Size);
    private readonly SimdArray<TField> _values = new(code.Equations.ValueCount);
    private readonly SimdArray<TPoint> _point = new(code.Equations.Size), _selecting = new(code.Equations.Counts.Selecting);
    private readonly SimdArray<Vector<double>> _scale = new(code.Equations.Size), _padding = new(code.Equations.Size);
    private readonly SimdArray<Vector<double>> _spreads = new(code.Equations.Counts.Selecting);

    /// <summary>After <see cref="Step"/>: the centres of the boxes.</summary>
    public ReadOnlySpan<TPoint> Point => _point.Span;

    /// <summary>Their radii.</summary>
    public ReadOnlySpan<Vector<double>> Errors => _test.Errors;

    /// <summary>The values of the selecting polynomials.</summary>
    public ReadOnlySpan<TPoint> Selecting => _selecting.Span;

    /// <summary>The radii of those.</summary>
    public ReadOnlySpan<Vector<double>> Spreads => _spreads.Span;

    /// <summary>A bit for each lane whose real box no further step would shrink.</summary>
    public int FinalLanes => Vector.LessThanOrEqual(_test.Radius, Vector.Create(FinalRadius)).Bits();

    private static bool IsReal => typeof(TField) == typeof(SimdReal);

    // Newton's method gains little after these. Each further double in the point takes a few more steps to fill.
    private static int Iterations => 4 + (4 * TPoint.Length);

    // A box this small, relative to the scale, has given all the digits that the residual has.
    private static double FinalRadius => TPoint.Length switch { 2 => 1e-14, 3 => 1e-30, _ => 1e-58 };

    /// <param name="points">The approximations. For real lanes their imaginary parts are ignored.</param>
    /// <param name="proved">Gets the boxes.</param>
    /// <param name="unproved">Gets the points that did not pass, as Newton's method left them.</param>
    /// <param name="nearlyReal">Gets the complex points whose boxes hold real points.</param>
    /// <param name="failed">Gets the points that did not pass, as they were given.</param>
    [MethodImpl(Kernel.Hot)]
    public void Run(
        PointList points, ProvedSolutions proved, PointList? unproved = null, PointList? nearlyReal = null, PointList? failed = null)
    {
        Span<TField> variables = plain.Variables;
        for (int first = 0; first < points.Count; first += Vector<double>.Count)
        {
            // Spare lanes repeat the last point, so that they ask for no row exchanges of their own.
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                ReadOnlySpan<Complex> coordinates = points[Math.Min(first + lane, points.Count - 1)];
                for (int i = 0; i < coordinates.Length; i++)
                    TField.Set(ref variables[i], lane, coordinates[i]);
            }

            Start();
            int left = Iterate((1 << Math.Min(points.Count - first, Vector<double>.Count)) - 1, proved, nearlyReal);
            for (; left != 0; left &= left - 1)
            {
                failed?.Add(points[first + BitOperations.TrailingZeroCount(left)]);
                WriteBox(proved.Next, BitOperations.TrailingZeroCount(left));
                unproved?.Add(proved.Next);
            }
        }
    }

    /// <summary>Takes the variables of the plain evaluator as the point.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Start()
    {
        Span<TField> variables = plain.Variables;
        Span<TPoint> point = _point.Span;
        for (int i = 0; i < point.Length; i++)
            (point[i], _padding.Span[i]) = (TPoint.From(variables[i]), default);
    }

    /// <summary>One step of Newton's method in every lane. Returns those of the pending lanes whose boxes it proved.</summary>
    /// <param name="iteration">Counts from 1.</param>
    /// <param name="pending">A bit for each lane that matters.</param>
    /// <param name="ruledOut">The lanes whose solutions fail an equation outside the square system.</param>
    [MethodImpl(Kernel.Hot)]
    public int Step(int iteration, int pending, out int ruledOut)
    {
        Span<TPoint> point = _point.Span;
        Span<TField> variables = plain.Variables, values = _values.Span, step = values[.._size];
        Span<Vector<double>> scale = _scale.Span, padding = _padding.Span;
        Vector<double> norm = default;
        for (int i = 0; i < point.Length; i++)
        {
            Vector<double> modulus = (variables[i] = point[i].Rounded).Modulus;
            (scale[i], norm) = (modulus + padding[i], norm + modulus);
        }

        plain.Evaluate(values, _jacobian.Matrix);
        int passed = pending & _jacobian.Factor(scale);
        bool isRough = false;
        if (iteration <= RoughIterations || TPoint.Length == 1)
        {
            _jacobian.Solve(step);
            Vector<double> length = default;
            foreach (ref TField entry in step)
                length += entry.Magnitude;
            isRough = iteration <= RoughIterations && (Vector.GreaterThan(length, norm * RoughStep).Bits() & pending) != 0;
        }

        (_test.IsSharp, ruledOut) = (TPoint.Length > 1 && iteration > RoughIterations + 1, 0);
        passed = isRough ? 0 : Test(passed, out ruledOut);
        for (int i = 0; i < point.Length; i++)
            point[i] = TPoint.Subtract(point[i], step[i]);
        if (!isRough && passed != pending)
            Pad(SimdAccess.Mask(passed), norm);
        return passed;
    }

    /// <summary>Shrinks the boxes that the last <see cref="Step"/> proved, without new factors. Returns the lanes where it could.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Refine(int passed)
    {
        Span<TPoint> point = _point.Span;
        Span<TField> step = _values.Span;
        SolvePrecisely();
        for (int i = 0; i < point.Length; i++)
            point[i] = TPoint.Subtract(point[i], step[i]);
        return passed & _test.Refine(_jacobian, step, _scale.Span, _residualError);
    }

    /// <summary>Leaves the Newton step for the precise residual in the first values, and the other precise values after it.</summary>
    [MethodImpl(Kernel.Inline)]
    private void SolvePrecisely()
    {
        Span<TField> values = _values.Span;
        _point.Span.CopyTo(precise.Variables);
        precise.Compute(code.Residuals);
        for (int i = 0, end = _size + _counts.Selecting + _counts.NonZero + _counts.Extra; i < end; i++)
            values[i] = precise[i].Rounded;
        _jacobian.Solve(values);
    }

    /// <summary>Returns the lanes that were not proved.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Iterate(int pending, ProvedSolutions proved, PointList? nearlyReal)
    {
        for (int iteration = 1; iteration <= Iterations && pending != 0; iteration++)
        {
            int passed = Step(iteration, pending, out int ruledOut);
            pending &= ~KeepAll(passed, ruledOut, iteration == Iterations, proved, nearlyReal);

            // Proved boxes that only lack a rounding usually get it from the same factors.
            if (IsReal && iteration == 1 && pending != 0 && (pending & ~passed) == 0)
                pending &= ~KeepAll(Refine(pending), ruledOut, isLastStep: false, proved, nearlyReal);
        }

        return pending;
    }

    /// <summary>Returns the lanes whose boxes were handed over.</summary>
    [MethodImpl(Kernel.Inline)]
    private int KeepAll(int passed, int ruledOut, bool isLastStep, ProvedSolutions proved, PointList? nearlyReal)
    {
        int kept = 0;
        for (; passed != 0; passed &= passed - 1)
        {
            int lane = BitOperations.TrailingZeroCount(passed);
            kept |= Keep(lane, ((ruledOut >> lane) & 1) != 0, isLastStep, proved, nearlyReal) ? 1 << lane : 0;
        }

        return kept;
    }

    /// <summary>Leaves the Newton step in the first values, and returns the pending lanes whose boxes are proved.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Test(int pending, out int ruledOut)
    {
        Span<TField> values = _values.Span;
        if (TPoint.Length > 1)
            SolvePrecisely();

        int passed = pending & _test.Run(_jacobian, values, _scale.Span, _residualError), value = _size;
        for (int i = 0; i < _counts.Selecting; i++, value++)
            (_selecting.Span[i], _spreads.Span[i]) = (precise[value], _test.Spread(value, _residualError));
        for (int i = 0; i < _counts.NonZero; i++, value++)
            passed &= _test.IsNonZero(value, values[value], _residualError);
        ruledOut = 0;
        for (int i = 0; i < _counts.Extra; i++, value++)
            ruledOut |= _test.IsNonZero(value, values[value], _residualError);
        return passed == 0 ? 0 : _test.ImpliesOtherEquations(values, passed);
    }

    /// <summary>
    /// The box is a fraction of the scale, so a coordinate that is zero, or nearly so, needs a scale of its own: far above its next step,
    /// and far above what the rounding errors of the others do to it. This sets one in the lanes that did not pass.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private void Pad(Vector<long> passed, Vector<double> norm)
    {
        // These three constants affect only the next attempt, not the proof. The limit stops a poor point from raising the scale for ever.
        const double OverStep = 1024, OfNorm = 1.0 / 64, LeastLimit = 1e-9;

        // An exact zero has a step at the floor of all magnitudes, and its scale must be far above that.
        const double Least = Majorant.Floor * 1e45;
        double share = 16 * (_test.LinearError(_jacobian) + (code.Equations.Degree * Math.Sqrt(_residualError)));
        Vector<double> limit = (norm * OfNorm) + Vector.Create(LeastLimit);
        Span<Vector<double>> padding = _padding.Span;
        for (int i = 0; i < padding.Length; i++)
        {
            Vector<double> wanted = (_values.Span[i].Magnitude * OverStep) + (_test.Sensitivity[i] * share) + Vector.Create(Least);
            padding[i] = Vector.ConditionalSelect(passed, padding[i], Vector.MinNative(wanted, limit));
        }
    }

    /// <summary>Hands over the box of a lane that passed. False if it is real and another step would settle more of it.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool Keep(int lane, bool isRuledOut, bool isLastStep, ProvedSolutions proved, PointList? nearlyReal)
    {
        Span<Disc> box = proved.Next;
        WriteBox(box, lane);
        if (IsReal && !isRuledOut && !isLastStep && !proved.IsSettled(box) && _test.Radius[lane] > FinalRadius)
            return false;
        if (IsReal || proved.IsOffTheReals(box))
            proved.Add(IsReal, isRuledOut);
        else
            nearlyReal?.Add(box);
        return true;
    }

    [MethodImpl(Kernel.Inline)]
    private void WriteBox(Span<Disc> box, int lane)
    {
        ReadOnlySpan<TPoint> point = _point.Span, selecting = _selecting.Span;
        ReadOnlySpan<Vector<double>> errors = _test.Errors, spreads = _spreads.Span;
        for (int i = 0; i < point.Length; i++)
            box[i] = TPoint.Around(point[i], lane, SimdAccess.Read(in errors[i], lane));
        for (int i = 0; i < selecting.Length; i++)
            box[point.Length + i] = TPoint.Around(selecting[i], lane, SimdAccess.Read(in spreads[i], lane));
    }
}
