using Rootsmith.Plans;
using Rootsmith.Scalars;

namespace Rootsmith.Doubles;

/// <summary>
/// Encloses the solutions of a triangular system by running its stages on balls of about 250 bits. That separates solutions which
/// Krawczyk's test in doubles cannot, such as the two elbows of an arm that is straight but for the rounding of its pose.
/// </summary>
/// <remarks>Finite radii show that no divisor and no discriminant is 0, so each solution is simple.</remarks>
internal sealed class StageProver
{
    private readonly EquationFormulas _equations;
    private readonly Evaluator<SimdBall> _evaluator;
    private readonly Substitution<SimdBall> _stages;
    private readonly int _count;

    public StageProver(EquationCode code, int count)
    {
        (_equations, _evaluator, _count) = (code.Equations, new(code), count);
        _stages = new(code, _evaluator, count);
    }

    /// <summary>Replaces the boxes by those that it can prove.</summary>
    public void Run(ReadOnlySpan<double> values, ProvedSolutions proved)
    {
        int size = _equations.Size, width = size + _equations.Counts.Selecting;
        proved.Clear();
        _evaluator.Load(values);
        for (int first = 0; first < _count; first += Vector<double>.Count)
        {
            int lanes = _stages.Solve(first, out int areReal);
            _evaluator.ComputeValues();
            for (int i = 0; i < width; i++)
                lanes &= Vector.LessThan(Coordinate(i).Radius, Vector.Create(double.PositiveInfinity)).Bits();
            for (int i = 0; i < _equations.Counts.NonZero; i++)
                lanes &= _evaluator[width + i].NonZero;

            for (; lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                bool isReal = ((areReal >> lane) & 1) != 0;
                for (int i = 0; i < width; i++)
                    proved.Next[i] = Coordinate(i).Around(lane);
                if (isReal || proved.IsOffTheReals(proved.Next))
                    proved.Add(isReal, isRuledOut: false);
            }
        }
    }

    /// <summary>A variable, or else a selecting value, which has the same index among the values as in a box.</summary>
    private ref SimdBall Coordinate(int i) => ref i < _equations.Size ? ref _evaluator.Variables[i] : ref _evaluator[i];
}
