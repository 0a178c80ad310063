using Rootsmith.Polynomials;

namespace Rootsmith.Benchmarks;

/// <summary>A random descent in doubles from many starts. It shares nothing with the solver.</summary>
internal sealed class LocalSearch(RandomProblem problem)
{
    private const int Starts = 12, Steps = 120, NewtonSteps = 30;

    // A point that nearly meets a degenerate equation, such as x^6 = 0, may be this far from one that does.
    private const double Residual = 1e-15, Blur = 0.02;

    private readonly Dictionary<Polynomial, Term[]> _terms = new(ReferenceEqualityComparer.Instance);

    /// <summary>A value that some feasible point does not exceed; infinity if none was found.</summary>
    public double Run()
    {
        var random = new Random(0);
        double best = double.PositiveInfinity;
        for (int start = 0; start < Starts; start++)
        {
            RandomProblem.Sign[] signs = [.. problem.Conditions.SelectMany(choices => choices[random.Next(choices.Length)])];
            var (point, least, length) = (new double[problem.Variables.Count], double.PositiveInfinity, 2.0);
            for (int step = 0; step < Steps; step++)
            {
                double[] next = Array.ConvertAll(point, x => x + (length * ((2 * random.NextDouble()) - 1)));
                double cost = Cost(signs, next);
                (point, least, length) = cost < least
                    ? (next, cost, length * 1.5)
                    : (point, least, length * (double.IsFinite(least) ? 0.9 : 1));
            }

            best = Math.Min(best, least);
        }

        return best;
    }

    /// <summary>Moves the point onto each equation in turn, and gives its cost with an allowance for rounding.</summary>
    private double Cost(RandomProblem.Sign[] signs, double[] point)
    {
        Polynomial[] equations = [.. signs.Where(sign => sign.Relation == "=").Select(sign => sign.Left)];
        for (int round = 0; !Array.TrueForAll(equations, equation => Math.Abs(At(equation, point)) < Residual); round++)
        {
            if (round == NewtonSteps)
                return double.PositiveInfinity;
            Polynomial equation = equations[round % equations.Length];
            double[] slope = [.. point.Select((_, i) => At(equation, point, i))];
            double factor = At(equation, point) / slope.Sum(x => x * x);
            for (int i = 0; i < point.Length; i++)
                point[i] -= factor * slope[i];
        }

        double margin = equations.Length > 0 ? Blur : 1e-6, cost = At(problem.Cost.Above, point) / At(problem.Cost.Below, point);
        bool isFeasible = point.All(x => Math.Abs(x) < 10) && Array.TrueForAll(signs, sign =>
            sign.Relation == "=" || (At(sign.Left, point) is var value && Math.Abs(value) > margin && sign.Allows(Math.Sign(value))));
        return isFeasible ? cost + (margin * (1 + Math.Abs(cost))) : double.PositiveInfinity;
    }

    /// <summary>The value of a polynomial, or of its derivative by one variable.</summary>
    private double At(Polynomial polynomial, double[] point, int by = -1)
    {
        if (!_terms.TryGetValue(polynomial, out Term[]? terms))
            _terms[polynomial] = terms = polynomial.TermsIn([.. problem.Variables]);
        double sum = 0;
        foreach (Term term in terms)
        {
            double product = (double)term.Coefficient.Numerator / (double)term.Coefficient.Denominator * (by < 0 ? 1 : term.Exponents[by]);
            for (int i = 0; i < point.Length; i++)
            {
                for (int k = i == by ? 1 : 0; k < term.Exponents[i]; k++)
                    product *= point[i];
            }

            sum += product;
        }

        return sum;
    }
}
