using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>Approximates all solutions by running the recorded elimination in floating point, and taking eigenvectors.</summary>
internal sealed class Elimination(EliminationCode code, int count, int variables, bool hasSignChanges)
{
    // A pivot that is zero at the given values is about this small at the moved ones, and two doubles have digits to spare for several
    // such pivots. The solutions move as little, which Newton's method undoes.
    private const double Nudge = 1.0 / (1 << 20);

    // The attempts over which failures are averaged: enough to tell one in a hundred from one in a thousand.
    private const double Memory = 1024;

    // A rate that decayed towards 0 would end among the subnormal doubles, which are slow.
    private const double LeastRate = 1e-9;

    private readonly Replay<SimdReal> _plain = new(code);
    private readonly Replay<SimdWide> _wide = new(code);
    private readonly Eigenpoints<SimdReal> _plainPoints = new(count, variables, hasSignChanges);
    private readonly Eigenpoints<SimdWide> _widePoints = new(count, variables);
    private readonly double[] _outputs = new double[code.Tables.Outputs.Length], _moved = new double[code.Tables.Inputs.InputCount];

    /// <summary>
    /// The share of its last thousand or so attempts in doubles that fell short. It is 0 before the first, so that each is tried.
    /// </summary>
    public double FailureRate { get; private set; }

    public void NoteOutcome(bool succeeded) => FailureRate = Average(FailureRate, 1, succeeded ? 0 : 1);

    /// <summary>A <see cref="FailureRate"/> after some more attempts.</summary>
    public static double Average(double rate, int attempts, int failures) => rate + ((failures + (attempts * (LeastRate - rate))) / Memory);

    [MethodImpl(Kernel.Hot)]
    public void InDoubles(ReadOnlySpan<double> values, PointList real, PointList complex)
    {
        if (code.Compiled is { } compiled && RunCompiled(compiled, values))
            _plainPoints.Matrix.Fill(_outputs);
        else if (_plain.Run(values))
            _plainPoints.Matrix.Fill(_plain);
        else
            return;
        _plainPoints.Find(real, complex);
    }

    /// <summary>
    /// With two doubles to a number throughout, and more care for the eigenvectors. Moving the values slightly cures a determinant that
    /// is zero, and eigenvalues that are equal by symmetry.
    /// </summary>
    public void Wide(ReadOnlySpan<double> values, bool moved, PointList real, PointList complex)
    {
        if (!_wide.Run(moved ? Move(values) : values))
            return;
        _widePoints.Matrix.Fill(_wide);
        _widePoints.Matrix.Balance();
        _widePoints.Matrix.MixFirstVector();
        _widePoints.Find(real, complex);
    }

    /// <summary>False if a recorded pivot was zero, in which case the tables may find another.</summary>
    [MethodImpl(Kernel.Inline)]
    private bool RunCompiled(CompiledElimination compiled, ReadOnlySpan<double> values)
    {
        compiled(values, _outputs);
        Span<double> outputs = _outputs;
        Vector<double> total = default;
        for (; outputs.Length >= Vector<double>.Count; outputs = outputs[Vector<double>.Count..])
            total += Vector.Create<double>(outputs);
        double sum = Vector.Sum(total);
        foreach (double output in outputs)
            sum += output;
        return double.IsFinite(sum);
    }

    private double[] Move(ReadOnlySpan<double> values)
    {
        double total = 0;
        foreach (double value in values)
            total += Math.Abs(value);

        // A zero moves by as much as a typical value does.
        double typical = total == 0 ? 1 : total / values.Length;
        var random = new SplitMix(0);
        for (int i = 0; i < values.Length; i++)
            _moved[i] = values[i] + ((values[i] == 0 ? typical : values[i]) * Nudge * random.Signed());
        return _moved;
    }
}
