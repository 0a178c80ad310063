using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootsmith.Basics;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>The memory to evaluate a square system in one arithmetic, at one point in each lane.</summary>
internal sealed class Evaluator<T>(EquationCode code)
    where T : unmanaged, ISimdSum<T>
{
    private readonly SimdArray<T> _slots = FormulaCode.Slots<T>(code.Equations.Formulas);
    private readonly int[] _values = code.Equations.Formulas.Outputs[..code.Equations.ValueCount];
    private readonly int[] _jacobian = code.Equations.Formulas.Outputs[code.Equations.ValueCount..];
    private readonly int _firstVariable = code.Equations.FirstVariable, _size = code.Equations.Size;

    public Span<T> Slots => _slots.Span;

    public Span<T> Parameters => _slots.Span[Plan.FirstParameter.._firstVariable];

    public Span<T> Variables => _slots.Span.Slice(_firstVariable, _size);

    /// <summary>One of the values, after <see cref="ComputeValues"/>.</summary>
    public ref T this[int value] => ref _slots.Span[_values[value]];

    /// <summary>Gives every lane these parameters, and computes the coefficients.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Load(ReadOnlySpan<double> values)
    {
        Span<T> parameters = Parameters;
        for (int i = 0; i < parameters.Length; i++)
            parameters[i] = T.Constant(values[i]);
        ComputeCoefficients();
    }

    public void ComputeCoefficients() => code.Coefficients.Run(_slots);

    public void ComputeValues() => code.Values.Run(_slots);

    /// <summary>Runs some of the system's statements.</summary>
    public void Compute(FormulaCode part) => part.Run(_slots);

    /// <summary>An entry of the Jacobian, once its statements have run.</summary>
    public ref T Derivative(int equation, int variable) => ref _slots.Span[_jacobian[(equation * _size) + variable]];

    /// <summary>As many of the values as there is room for, and the Jacobian row by row.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Evaluate(Span<T> values, Span<T> jacobian)
    {
        Span<T> slots = _slots.Span;
        if (typeof(T) == typeof(SimdReal) && code.Compiled is { } compiled)
        {
            compiled(AsVectors(slots), AsVectors(values), AsVectors(jacobian));
            return;
        }

        code.Values.Run(_slots);
        code.Jacobian.Run(_slots);
        int[] valueSlots = _values, jacobianSlots = _jacobian;
        for (int i = 0; i < values.Length; i++)
            values[i] = slots[valueSlots[i]];
        for (int i = 0; i < jacobianSlots.Length; i++)
            jacobian[i] = slots[jacobianSlots[i]];
    }

    private static Span<Vector<double>> AsVectors(Span<T> lanes) => MemoryMarshal.Cast<T, Vector<double>>(lanes);
}
