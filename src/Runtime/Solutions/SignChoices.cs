using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Planning;
using Rootsmith.Roots;
using Rootsmith.Univariate;

namespace Rootsmith.Solutions;

/// <summary>
/// Turns solutions in the squares of <see cref="EvenUnknowns"/> into solutions of the whole system. A square that is not zero gives two
/// of the same multiplicity, one for each sign. A square that is zero gives one, of twice the multiplicity.
/// </summary>
/// <param name="even">The even unknowns of the family.</param>
/// <param name="values">The values of its parameters.</param>
/// <param name="names">Those of the whole system.</param>
internal sealed class SignChoices(EvenUnknowns even, Rational[] values, UnknownNames names)
{
    /// <summary>The number of distinct complex solutions that come from all these points.</summary>
    public int Count(Parametrisation points, WorkContext work)
    {
        // Factors of the minimal polynomial, each with the number of solutions that one of its roots gives.
        List<(IntegerPolynomial Factor, int Solutions)> parts = [(points.Minimal.Exact, 1)];
        foreach (int position in even.Positions)
        {
            IntegerPolynomial zeros = points.Coordinates[position].Level(Rational.Zero, work).Inside.Exact;
            parts = [.. parts.SelectMany(part =>
            {
                var (zero, other, _) = IntegerGcd.WithCofactors(part.Factor, zeros, work);
                return new[] { (Factor: zero, part.Solutions), (Factor: other, 2 * part.Solutions) }.Where(half => half.Factor.Degree > 0);
            })];
        }

        return parts.Sum(part => part.Factor.Degree * part.Solutions);
    }

    /// <summary>The real solutions that meet the inequalities, not sorted.</summary>
    /// <param name="squares">Each has the values of the unknowns and then of the radicals.</param>
    /// <param name="work">How to run.</param>
    public RealSolution[] Real(IEnumerable<(AlgebraicNumber[] Point, int Multiplicity)> squares, WorkContext work)
    {
        var inequalities = new SignedInequalities(even, values, work.Cancellation);
        var found = squares.Where(square => Array.TrueForAll(even.Positions, position => square.Point[position].SignWithin(work) >= 0));
        foreach (int position in even.Positions)
            found = Choose(found, position, Roots).Where(solution => inequalities.Hold(position, solution.Point, work));
        return [.. Limited(found).Select(solution =>
            new RealSolution(names, solution.Point[..even.Squared.Unknowns.Length], solution.Multiplicity))];

        AlgebraicNumber[] Roots(AlgebraicNumber square) =>
            square.SignWithin(work) == 0 ? [0] : [new(new SquareRoot(square, -1)), new(new SquareRoot(square, 1))];
    }

    /// <summary>All the solutions, sorted.</summary>
    /// <param name="squares">The solutions in the squares.</param>
    /// <param name="coordinates">The function that gives each coordinate of all of them.</param>
    /// <param name="work">How to run.</param>
    public ComplexSolution[] Complex(IEnumerable<ComplexSolution> squares, RootFunction[] coordinates, WorkContext work)
    {
        coordinates = [.. coordinates];
        var found = squares.Select(square => (Point: square.Values.ToArray(), square.Multiplicity));
        foreach (int position in even.Positions)
        {
            var roots = new ComplexSquareRoots(coordinates[position].Annihilator(work), work);
            (coordinates[position], found) = (roots.Function, Choose(found, position, roots.Of));
        }

        return SolutionOrder.Sort(
            [.. Limited(found).Select(solution => new ComplexSolution(names, solution.Point, solution.Multiplicity))], coordinates, work);
    }

    /// <summary>Replaces the square at one position by each of its roots. Solutions that share a square share its roots too.</summary>
    private static IEnumerable<(T[] Point, int Multiplicity)> Choose<T>(
        IEnumerable<(T[] Point, int Multiplicity)> solutions, int position, Func<T, T[]> findRoots)
        where T : class
    {
        var known = new Dictionary<T, T[]>(ReferenceEqualityComparer.Instance);
        foreach (var (point, multiplicity) in solutions)
        {
            if (!known.TryGetValue(point[position], out T[]? roots))
                known[point[position]] = roots = findRoots(point[position]);
            foreach (T root in roots)
                yield return ([.. point[..position], root, .. point[(position + 1)..]], 2 * multiplicity / roots.Length);
        }
    }

    private static IEnumerable<T> Limited<T>(IEnumerable<T> solutions) =>
        solutions.Select((solution, i) => i < SolverLimits.MaxSolutions ? solution : throw SolverLimits.TooManySolutions());
}
