using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Scalars;
using Rootsmith.Solutions;

namespace Rootsmith.Optima;

/// <summary>
/// Proposes feasible points by a random descent in doubles, on the zeros of the equations. Nothing here is trusted. It uses only
/// operations that round alike on every processor, so the same points are proposed everywhere.
/// </summary>
internal sealed class Descent
{
    /// <summary>The decimals of a proposal that are worth trying.</summary>
    public const int Decimals = 15;

    // The starts, and the steps from each for each unknown. All of them take some tens of milliseconds on a small system.
    private const int Starts = 12, StepsPerUnknown = 120;

    // A start is given up if so many points near it do not lead to the equations.
    private const int Misses = 3;

    // Newton's method needs few steps at a regular point, and about this many at a double one.
    private const int NewtonSteps = 24;
    private const double Tolerance = 1e-11;

    private readonly int _size;
    private readonly double[] _radicals;
    private readonly Term[][] _equations, _inequalities;
    private readonly Term[][][] _jacobian;
    private readonly (ConditionKind Kind, Term[][] Coefficients)[] _conditions;
    private readonly CancellationToken _cancellation;

    public Descent(SystemDefinition system, CancellationToken cancellation)
    {
        string[] names = [.. system.Unknowns, .. system.Radicals];
        Polynomial[] equations = [.. (system.WithoutPowers ?? system.Equations).SkipLast(system.Radicals.Length).Where(p => !p.IsZero)];
        (_size, _radicals, _cancellation) = (system.Unknowns.Length, new double[system.Radicals.Length], cancellation);
        _equations = Array.ConvertAll(equations, Terms);
        _jacobian = Array.ConvertAll(equations, equation => Array.ConvertAll(system.Unknowns, name => Terms(equation.Derivative(name))));
        _inequalities = Array.ConvertAll(system.Inequalities, side => Terms(side.Left));
        _conditions = Array.ConvertAll(system.Conditions, condition => (condition.Kind, Array.ConvertAll(condition.Coefficients, Terms)));

        // Each equation is r^2 - c, and r is still 0 when it is evaluated.
        foreach (var (i, equation) in system.Equations.TakeLast(_radicals.Length).Index())
            _radicals[i] = Math.Sqrt(-Evaluate(Terms(equation), new double[_size]).Value);

        Term[] Terms(Polynomial polynomial) => Array.ConvertAll(polynomial.TermsIn(names), term => new Term(
            term.Coefficient.ToDouble(), [.. term.Exponents.SelectMany((exponent, i) => Enumerable.Repeat(i, exponent))]));
    }

    /// <summary>Points that seem to be feasible, with as much room around them as was found.</summary>
    public IEnumerable<double[]> Proposals()
    {
        var random = new SplitMix(0);
        for (int start = 0; start < Starts; start++)
        {
            // The room that is asked for, and the size of the start, vary so that thin sets and distant ones both get a turn.
            double margin = (start % 3) switch { 0 => 0.2, 1 => 0.02, _ => 0.0002 };
            double step = (start % 4) switch { 2 => 30, 3 => 0.1, _ => 2 };
            double[] point = Step(new double[_size], step);
            double least = Shortfall(point, margin, out bool isFeasible);
            for (int i = 0; i < (double.IsFinite(least) ? StepsPerUnknown * _size : Misses) && least > 0; i++)
            {
                _cancellation.ThrowIfCancellationRequested();
                double[] next = Step(point, step);
                double shortfall = Shortfall(next, margin, out bool staysFeasible);

                // These factors keep the step at the length where one in five succeeds (Rechenberg's rule).
                bool isBetter = shortfall < least && (staysFeasible || !isFeasible);
                (point, least, isFeasible, step) =
                    isBetter ? (next, shortfall, staysFeasible, step * 1.5) : (point, least, isFeasible, step * 0.9);
            }

            if (isFeasible)
                yield return point;
        }

        double[] Step(double[] from, double length) => Array.ConvertAll(from, x => x + (length * random.Signed()));
    }

    /// <summary>As many unknowns as the equations leave free near a point. The first ones are preferred.</summary>
    public int[] FreeCoordinates(double[] point)
    {
        double[][] rows = Orthonormalise(point, new double[_equations.Length]);
        List<int> free = [.. Enumerable.Range(0, _size)];
        for (int k = 0; k < rows.Length; k++)
        {
            double[] row = rows[k];
            double largest = row.Max(Math.Abs);
            if (free.FindLastIndex(j => Math.Abs(row[j]) > largest / 4) is not (>= 0 and var at))
                continue;
            int pivot = free[at];
            free.RemoveAt(at);
            for (int i = k + 1; i < rows.Length; i++)
                AddMultiple(rows[i], row, -rows[i][pivot] / row[pivot]);
        }

        return [.. free];
    }

    private static void AddMultiple(double[] target, double[] source, double factor)
    {
        for (int j = 0; j < target.Length; j++)
            target[j] += factor * source[j];
    }

    /// <summary>Moves the point onto the equations, and measures by how much the conditions miss the margin there.</summary>
    private double Shortfall(double[] point, double margin, out bool isFeasible)
    {
        isFeasible = Project(point);
        if (!isFeasible)
            return double.PositiveInfinity;
        double sum = 0;
        foreach (double room in _inequalities.Select(left => Relative(left, point)).Concat(_conditions.Select(c => Room(c, point))))
            (isFeasible, sum) = (isFeasible && room >= 0, sum + (room >= margin ? 0 : (margin - room) * (margin - room)));
        return sum;
    }

    /// <summary>Newton's method, with the shortest step that makes the linear parts zero.</summary>
    private bool Project(double[] point)
    {
        var steps = new double[_equations.Length];
        for (int round = 0; round < NewtonSteps; round++)
        {
            if (Array.TrueForAll(_equations, equation => Math.Abs(Relative(equation, point)) < Tolerance))
                return true;
            foreach (var (row, length) in Orthonormalise(point, steps).Zip(steps))
                AddMultiple(point, row, -length);
        }

        return false;
    }

    /// <summary>The gradients by Gram and Schmidt's process, which is applied to the values too. A dependent row becomes 0.</summary>
    private double[][] Orthonormalise(double[] point, double[] values)
    {
        var rows = new double[_equations.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            double[] row = rows[i] = Array.ConvertAll(_jacobian[i], entry => Evaluate(entry, point).Value);
            double before = Dot(row, row);
            values[i] = Evaluate(_equations[i], point).Value;
            for (int k = 0; k < i; k++)
            {
                double along = Dot(row, rows[k]);
                AddMultiple(row, rows[k], -along);
                values[i] -= along * values[k];
            }

            double scale = Dot(row, row) is var after && after > Tolerance * before ? 1 / Math.Sqrt(after) : 0;
            (rows[i], values[i]) = (Array.ConvertAll(row, entry => entry * scale), values[i] * scale);
        }

        return rows;

        static double Dot(double[] left, double[] right) => left.Zip(right, (x, y) => x * y).Sum();
    }

    /// <summary>
    /// From -1 to 1: how far the condition can be tightened and still hold, by bisection. That moves the axis or shrinks the circle for
    /// the roots, or lowers a polynomial that must stay positive.
    /// </summary>
    private double Room((ConditionKind Kind, Term[][] Coefficients) condition, double[] point)
    {
        const int Bisections = 14;
        if (condition.Kind < 0)
            return -Room((~condition.Kind, condition.Coefficients), point);
        if (condition is { Kind: >= ConditionKind.Positive, Coefficients: [var only] })
            return Relative(only, point);
        double[] p = [.. condition.Coefficients.Select(terms => Evaluate(terms, point).Value).Reverse().SkipWhile(c => c == 0).Reverse()];
        DoubleBall[] balls = new DoubleBall[p.Length], scratch = new DoubleBall[2 * p.Length];
        double room = 0, step = 0.5, size = p.Sum(Math.Abs);
        for (int round = 0; round < Bisections && p.Length > 0; round++, step /= 2)
        {
            double[] q = [.. p];
            double shift = room / (1 - Math.Abs(room));
            for (int i = 0; i < q.Length; i++)
            {
                for (int k = q.Length - 2; k >= i && condition.Kind == ConditionKind.Hurwitz; k--)
                    q[k] -= shift * q[k + 1];
                for (int k = 0; k < i && condition.Kind == ConditionKind.Schur; k++)
                    q[i] *= (1 - room) / (1 + room);
                bool isLowered = condition.Kind >= ConditionKind.Positive && (i == 0 || i == q.Length - 1);
                balls[i] = DoubleBall.From(isLowered ? q[i] - (shift * size) : q[i]);
            }

            room += ConditionFilter.Decide<DoubleBall>(condition.Kind, balls, scratch) == true ? step : -step;
        }

        return room;
    }

    /// <summary>The value over the sizes of the terms, and so between -1 and 1.</summary>
    private double Relative(Term[] polynomial, double[] point) =>
        Evaluate(polynomial, point) is (var value and not 0, var size) ? value / size : 0;

    // The coefficient is added to the size of each term, so that a lone term such as x does not always measure ±1.
    private (double Value, double Size) Evaluate(Term[] polynomial, double[] point)
    {
        double value = 0, size = 0;
        foreach (var (coefficient, factors) in polynomial)
        {
            double product = coefficient;
            foreach (int i in factors)
                product *= i < _size ? point[i] : _radicals[i - _size];
            (value, size) = (value + product, size + Math.Abs(product) + Math.Abs(coefficient));
        }

        return (value, size);
    }

    /// <summary>A number times variables, each listed as often as its exponent says.</summary>
    private readonly record struct Term(double Coefficient, int[] Factors);
}
