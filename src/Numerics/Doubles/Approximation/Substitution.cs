using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Computes all solutions of a triangular system, one stage after another and one solution in each lane. The bits of a solution's
/// number choose the signs of its square roots. A stage's coefficients are its values and derivatives where its own variables are 0.
/// </summary>
/// <param name="code">The system.</param>
/// <param name="evaluator">The caller loads the coefficients into it.</param>
/// <param name="count">The number of solutions.</param>
internal sealed class Substitution<T>(EquationCode code, Evaluator<T> evaluator, int count)
    where T : unmanaged, ISimdComplex<T>
{
    private readonly TriangleStage[] _stages = code.Equations.Stages;
    private readonly FormulaCode[] _formulas = Array.ConvertAll(code.Equations.Stages, stage =>
        new FormulaCode(code.Equations.StatementsOf(stage), code.Equations.Formulas.SlotCount));

    /// <summary>Leaves solutions in the evaluator's variables. Returns their lanes, less one of each conjugate pair.</summary>
    /// <param name="first">The number of the solution in lane 0.</param>
    /// <param name="areReal">The lanes in which every discriminant looks positive.</param>
    [MethodImpl(Kernel.Hot)]
    public int Solve(int first, out int areReal)
    {
        Span<T> point = evaluator.Variables;
        Vector<long> numbers = Vector<long>.Indices + Vector.Create((long)first), bit = Vector<long>.One;
        int kept = Vector.LessThan(numbers, Vector.Create((long)count)).Bits();
        areReal = SimdAccess.All;
        for (int i = 0; i < _stages.Length; i++)
        {
            var (variables, roots) = _stages[i];
            foreach (int variable in variables)
                point[variable] = default;
            evaluator.Compute(_formulas[i]);
            if (roots == 1)
            {
                SolveLinear(variables, point);
                continue;
            }

            Vector<long> isSecond = Vector.Equals(numbers & bit, bit);
            Vector<double> sign = Vector.ConditionalSelect(isSecond, Vector.Create(-1.0), Vector<double>.One);
            T discriminant =
                variables is [var c, var s] ? MeetCircle(c, s, sign, point) : SolveQuadratic(variables[0], _formulas[i], sign, point);

            // Where a real point first turns complex, the second root leads to the conjugates of what the first leads to.
            int turns = areReal & Vector.LessThan(discriminant.Rounded.Real, default).Bits();
            (kept, areReal, bit) = (kept & ~(turns & isSecond.Bits()), areReal & ~turns, bit + bit);
        }

        return kept;
    }

    /// <summary>An equation as A x + B y = C, scaled so that the squares of A and B stay in range.</summary>
    [MethodImpl(Kernel.Inline)]
    private (T A, T B, T C) Line(int equation, int x, int y)
    {
        T a = evaluator.Derivative(equation, x), b = evaluator.Derivative(equation, y);
        Vector<double> scale = Vector<double>.One / (a.Magnitude + b.Magnitude);
        return (a * scale, b * scale, evaluator[equation] * -scale);
    }

    [MethodImpl(Kernel.Hot)]
    private void SolveLinear(int[] variables, Span<T> point)
    {
        int x = variables[0], y = variables[^1];
        var (a, b, c) = Line(x, x, y);
        if (x == y)
        {
            point[x] = c * T.Reciprocal(a);
            return;
        }

        var (d, e, f) = Line(y, x, y);
        T reciprocal = T.Reciprocal((a * e) - (b * d));
        (point[x], point[y]) = (((c * e) - (b * f)) * reciprocal, ((a * f) - (c * d)) * reciprocal);
    }

    /// <summary>Returns the discriminant.</summary>
    [MethodImpl(Kernel.Hot)]
    private T MeetCircle(int x, int y, Vector<double> sign, Span<T> point)
    {
        var (a, b, c) = Line(x, x, y);
        T norm = (a * a) + (b * b), discriminant = norm - (c * c);
        T root = T.SquareRoot(discriminant) * sign, reciprocal = T.Reciprocal(norm);
        (point[x], point[y]) = (((a * c) - (b * root)) * reciprocal, ((b * c) + (a * root)) * reciprocal);
        return discriminant;
    }

    /// <summary>Returns the discriminant. The derivative of a x² + b x + c grows by 2a from 0 to 1.</summary>
    [MethodImpl(Kernel.Hot)]
    private T SolveQuadratic(int x, FormulaCode formulas, Vector<double> sign, Span<T> point)
    {
        T b = evaluator.Derivative(x, x), c = evaluator[x];
        point[x] = T.Constant(1);
        evaluator.Compute(formulas);
        T reciprocal = T.Reciprocal(evaluator.Derivative(x, x) - b), half = b * reciprocal;
        T discriminant = (half * half) - ((c + c) * reciprocal);
        point[x] = (T.SquareRoot(discriminant) * sign) - half;
        return discriminant;
    }
}
