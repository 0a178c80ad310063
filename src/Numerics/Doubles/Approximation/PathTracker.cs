using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Approximates all solutions by following them from a system whose solutions are known, one path in each lane. A lane whose path ends
/// takes the next. Each step extrapolates from the last points of the path, and corrects twice with one factorization.
/// </summary>
/// <remarks>
/// The time τ falls from 1 to 0. Nothing here is proved: if a path jumps to another unnoticed, the count of boxes falls short.
/// </remarks>
internal sealed class PathTracker(EquationCode code, int maxPaths)
{
    // The points that a prediction uses. More would amplify the errors of the corrections as much as they gain.
    private const int Order = 5;

    // Paths that end at one point are followed again with shorter steps, until they have had this many turns.
    private const int Rounds = 3;

    private const double FirstStep = 1.0 / 64;

    // A path that needs more steps, or steps this small beside τ, leads to a multiple solution or to infinity.
    private const int MaxSteps = 1000;
    private const double LeastStep = 1e-14;

    // A step is refused if Newton's method contracts this many times worse than intended, or moves the point by this fraction.
    private const double Leeway = 4, GreatestCorrection = 0.25;

    // A correction below this fraction of the point is rounding noise, and says nothing about contraction.
    private const double Noise = 1e-9;

    // Marks a time in the history that has no point yet.
    private const double NoTime = 2;

    private readonly int _size = code.Equations.Size;
    private readonly Evaluator<SimdComplex> _system = new(code);
    private readonly SimdLu<SimdComplex> _jacobian = new(code.Equations.Size);
    private readonly SimdArray<SimdComplex> _values = new(code.Equations.Size);
    private readonly SimdArray<Vector<double>> _scale = new(code.Equations.Size), _times = new(Order), _factors = new(Order);

    // For each variable, Newton's divided differences over the times, from the latest point back.
    private readonly SimdArray<SimdComplex> _differences = new(code.Equations.Size * Order);
    private readonly Complex[] _start = new Complex[code.Equations.Size];
    private readonly PathEnds _ends = new(maxPaths, code.Equations.Size);
    private readonly int[] _paths = new int[Vector<double>.Count];
    private Vector<double> _step, _stepCount;
    private double _contraction;

    /// <summary>Adds the end of each path that arrives. False if it gave up because one did not, and the homotopy allows no loss.</summary>
    public bool Track(in Homotopy homotopy, PointList ends, CancellationToken cancellation)
    {
        homotopy.Prepare(_system);
        _ends.Reset(homotopy.PathCount);
        for (int round = 0; round < Rounds && (round == 0 || _ends.ReopenCollisions()); round++)
        {
            _contraction = homotopy.Contraction / (1 << (2 * round));
            if (!Follow(homotopy, cancellation))
                return false;
        }

        _ends.CopyTo(ends);
        return true;
    }

    [MethodImpl(Kernel.Hot)]
    private bool Follow(in Homotopy homotopy, CancellationToken cancellation)
    {
        for (int next = 0, active = 0; ;)
        {
            for (int idle = SimdAccess.All & ~active; idle != 0 && next < _ends.Open.Length; idle &= idle - 1)
            {
                int lane = BitOperations.TrailingZeroCount(idle);
                homotopy.WriteStart(_paths[lane] = _ends.Open[next++], _start);
                Begin(lane);
                active |= 1 << lane;
            }

            if (active == 0)
                return true;
            cancellation.ThrowIfCancellationRequested();
            int arrived = Advance(homotopy) & active;
            for (int lanes = arrived; lanes != 0; lanes &= lanes - 1)
                _ends.Set(_paths[BitOperations.TrailingZeroCount(lanes)], _system.Variables, BitOperations.TrailingZeroCount(lanes));

            Vector<double> time = _times.First;
            int lost = active & ~arrived & ~(Vector.LessThan(_stepCount, Vector.Create((double)MaxSteps))
                & Vector.GreaterThan(_step, time * LeastStep) & Vector.GreaterThan(time, Vector.Create(homotopy.LeastTime))).Bits();
            if (lost != 0 && homotopy.AllowsNoLoss)
                return false;
            active &= ~(arrived | lost);
        }
    }

    private void Begin(int lane)
    {
        Span<SimdComplex> differences = _differences.Span;
        for (int k = 0; k < Order; k++)
        {
            _times.Span[k].At(lane) = k == 0 ? 1 : NoTime;
            for (int i = 0; i < _size; i++)
                SimdComplex.Set(ref differences[(i * Order) + k], lane, k == 0 ? _start[i] : 0);
        }

        (_step.At(lane), _stepCount.At(lane)) = (FirstStep, 0);
    }

    /// <summary>Tries one step in every lane, and returns those that have reached τ = 0.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Advance(in Homotopy homotopy)
    {
        Vector<double> time = Vector.MaxNative(_times.First - _step, default);
        Predict(time);
        SimdComplex position = homotopy.MoveTo(time, _system);

        Span<SimdComplex> values = _values.Span;
        _system.Evaluate(values, _jacobian.Matrix);
        homotopy.Blend(position, _system.Variables, values, _jacobian.Matrix);
        _jacobian.Factor(_scale.Span);
        Vector<double> first = Correct();

        _system.ComputeValues();
        for (int i = 0; i < values.Length; i++)
            values[i] = _system[i];
        homotopy.Blend(position, _system.Variables, values, []);
        Vector<double> second = Correct();

        // The second correction over the first is the error of the prediction, as a fraction of the distance to other paths.
        Vector<double> contraction = Vector.SquareRoot(second / (first + Vector.Create(Noise * Noise))) / _contraction;
        Vector<double> excess = Vector.MaxNative(contraction, Vector.SquareRoot(first) * (Leeway / GreatestCorrection));
        Vector<long> isAccepted = Vector.LessThan(excess, Vector.Create(Leeway)) & Vector.LessThan(contraction, Vector.Create(Leeway));

        // That error grows with about the fourth power of the step. The next step aims a little below it, and a NaN gets the least.
        const double Caution = 0.9, LeastGrowth = 0.2, GreatestGrowth = 2;
        Vector<double> growth = Vector.Create(Caution) / Vector.SquareRoot(Vector.SquareRoot(excess)), least = Vector.Create(LeastGrowth);
        Vector<long> grows = Vector.GreaterThan(growth, least);
        growth = Vector.ConditionalSelect(grows, Vector.MinNative(growth, Vector.Create(GreatestGrowth)), least);
        (_step, _stepCount) = ((_times.First - time) * growth, _stepCount + Vector<double>.One);
        Record(time, isAccepted);
        return (isAccepted & Vector.Equals(time, default)).Bits();
    }

    [MethodImpl(Kernel.Hot)]
    private void Predict(Vector<double> time)
    {
        Span<SimdComplex> point = _system.Variables;
        Span<Vector<double>> scale = _scale.Span, times = _times.Span;
        Vector<double> norm = default;
        for (int i = 0; i < point.Length; i++)
        {
            ReadOnlySpan<SimdComplex> differences = _differences.Span.Slice(i * Order, Order);
            SimdComplex sum = differences[Order - 1];
            for (int k = Order - 2; k >= 0; k--)
                sum = SimdComplex.AddScaled(differences[k], sum, time - times[k]);
            point[i] = sum;
            norm += scale[i] = differences[0].Magnitude;
        }

        // A coordinate that passes near zero is measured against the others, and the origin against a fixed small size.
        const double OfNorm = 0.02, LeastScale = 1e-30;
        foreach (ref Vector<double> entry in scale)
            entry += (norm * OfNorm) + Vector.Create(LeastScale);
    }

    /// <summary>Takes a Newton step from the values, and returns the square of its length relative to the scale.</summary>
    [MethodImpl(Kernel.Hot)]
    private Vector<double> Correct()
    {
        Span<SimdComplex> point = _system.Variables, step = _values.Span;
        ReadOnlySpan<Vector<double>> scale = _scale.Span;
        _jacobian.Solve(step);
        Vector<double> length = default;
        for (int i = 0; i < point.Length; i++)
        {
            point[i] -= step[i];
            length += step[i].SquaredModulus / (scale[i] * scale[i]);
        }

        return length;
    }

    [MethodImpl(Kernel.Hot)]
    private void Record(Vector<double> time, Vector<long> isAccepted)
    {
        Span<Vector<double>> times = _times.Span, factors = _factors.Span;
        for (int k = Order - 1; k >= 0; k--)
        {
            factors[k] = (Vector<double>.One / (time - times[k])) & Vector.LessThan<double>(times[k], Vector.Create(NoTime));
            times[k] = Vector.ConditionalSelect(isAccepted, k == 0 ? time : times[k - 1], times[k]);
        }

        ReadOnlySpan<SimdComplex> point = _system.Variables;
        for (int i = 0; i < point.Length; i++)
        {
            Span<SimdComplex> differences = _differences.Span.Slice(i * Order, Order);
            SimdComplex fresh = point[i];
            for (int k = 0; k < differences.Length; k++)
            {
                SimdComplex old = differences[k];
                differences[k] = SimdComplex.Select(isAccepted, fresh, old);
                fresh = (fresh - old) * factors[k];
            }
        }
    }
}
