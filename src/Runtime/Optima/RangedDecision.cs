using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Critical;
using Rootsmith.Language;
using Rootsmith.Regions;
using Rootsmith.Scalars;
using Rootsmith.Solutions;

namespace Rootsmith.Optima;

/// <summary>
/// Decides at one solution whether a condition holds all over its ranges, by looking for values at which it fails. Polynomials of one
/// degree are all stable if one is, and the walls of hurwitz or schur keep their signs (Frazer and Duncan, 1929). So most questions are
/// about the sign of a polynomial on a box. Subdivision answers that, or else the exact minimum. Where the degree drops, or the worst
/// case is at an end that is left out, a real point of the opposite condition is sought.
/// </summary>
/// <param name="constants">The irrational coordinates of the solution. They are values at one root of one polynomial.</param>
/// <param name="work">How the computation may run.</param>
internal sealed class RangedDecision(Dictionary<string, AlgebraicNumber> constants, WorkContext work)
{
    // The products that subdivision may take on doubles and on exact numbers: about a second and a tenth of one. A small polynomial gets
    // less, so many for each coefficient, since its minimum is cheap.
    private const long DoubleBudget = 500_000_000, ExactBudget = 300_000, BudgetEach = 10_000;

    // Doubles take 53 of these bits, and the rest make up for cancellation among the terms of a coefficient.
    private const int Bits = 256;

    // No name of a user's has this character.
    private const string Root = "#root";

    /// <summary>The solution together with values of the ranged variables at which a condition fails; null if all hold.</summary>
    /// <param name="system">The family.</param>
    /// <param name="values">Of its parameters.</param>
    /// <param name="coordinates">Of its unknowns, then of its square roots.</param>
    /// <param name="work">How the computation may run.</param>
    public static RealSolution? Counterexample(SystemDefinition system, Rational[] values, AlgebraicNumber[] coordinates, WorkContext work)
    {
        var (numbers, constants) = (system.Parameters.Zip(values).ToDictionary(), new Dictionary<string, AlgebraicNumber>());
        PolynomialCondition[] ranged = Array.FindAll(system.Conditions, condition => condition.IsRanged);
        HashSet<string> used = [.. ranged.SelectMany(condition => condition.Coefficients).SelectMany(coefficient => coefficient.Variables)];
        foreach (var (name, value) in system.Unknowns.Concat(system.Radicals).Zip(coordinates).Where(pair => used.Contains(pair.First)))
        {
            if (RationalSearch.Guess(value.Exact, work) is { } rational)
                numbers[name] = rational;
            else
                constants[name] = value;
        }

        var decision = new RangedDecision(constants, work with { Threads = 1, Progress = null });
        foreach (PolynomialCondition condition in ranged)
        {
            Polynomial[] p = (condition with { Coefficients = [.. condition.Coefficients.Select(c => c.Substitute(numbers))] })
                .Joined().Coefficients;
            int length = Math.Max(Array.FindLastIndex(p, coefficient => !coefficient.IsZero), 0) + 1;
            if (decision.Refute(condition with { Coefficients = p[..length] }) is not { } point)
                continue;
            int declared = system.Unknowns.Length - system.HiddenCount;
            var signature = new Signature([.. system.Unknowns[..declared], .. condition.Ranges.Select(range => range.Name)], [], [], []);
            return new(new UnknownNames(signature with { Angles = system.Angles }), [.. coordinates[..declared], .. point], 1);
        }

        return null;
    }

    private AlgebraicNumber[]? Refute(PolynomialCondition condition)
    {
        bool isStability = condition.Kind is ConditionKind.Hurwitz or ConditionKind.Schur;
        bool strict = condition.Kind != ConditionKind.NonNegative;
        foreach (UnitChart chart in UnitChart.Of(condition.Coefficients, condition.Ranges))
        {
            Dictionary<string, Rational> centre = chart.Unit.ToDictionary(range => range.Name, range => range.Inside);
            if (isStability
                && IsStable(condition.Kind, [.. chart.Images.Select(p => Value(p.Substitute(centre)))]) is not true and var seen)
                return seen is null ? Search(condition) : Original(chart, [.. chart.Unit.Select(range => (AlgebraicNumber)range.Inside)]);

            // Each wall must keep the sign that it has at that stable member.
            foreach (var (guard, isDegree) in isStability ? Walls(chart, condition.Kind) : [(chart.Images[0], false)])
            {
                var (holds, point) = IsPositive(isStability ? guard * Value(guard.Substitute(centre)).Sign : guard, chart, strict);
                if (holds is null || (holds == false && isDegree))
                    return Search(condition);
                if (point is not null)
                    return Original(chart, point);
            }
        }

        return null;
    }

    private static AlgebraicNumber[] Original(UnitChart chart, AlgebraicNumber[] point) =>
        [.. chart.Ranges.Select(UnitChart.Map).Zip(point, (map, t) => (map.A + (map.B * t)) / (1 + (map.C * t)))];

    /// <summary>The leading coefficient, and then the walls for as long as that is not zero.</summary>
    private IEnumerable<(Polynomial Wall, bool IsDegree)> Walls(UnitChart chart, ConditionKind kind)
    {
        Wall leading = ConditionWalls.Of(new(kind, chart.Images), work.Cancellation);
        yield return (leading.Polynomial, true);
        foreach (Wall wall in leading.Off!.Value.Where(wall => wall.Polynomial != leading.Polynomial))
            yield return (wall.Polynomial, false);
    }

    /// <summary>Null for irrational coefficients on or near the border.</summary>
    private bool? IsStable(ConditionKind kind, AlgebraicNumber[] p) => constants.Count == 0
        ? ConditionDecision.Holds(kind, p, work)
        : ConditionFilter.Decide<BigBall>(kind, Array.ConvertAll(p, Enclose), new BigBall[2 * p.Length]);

    private BigBall Enclose(AlgebraicNumber value) => new(value.Exact.Enclose(Bits, work), Bits);

    /// <summary>The value of a polynomial in the constants.</summary>
    private AlgebraicNumber Value(Polynomial polynomial) =>
        polynomial.Terms.Aggregate((AlgebraicNumber)0, (total, term) => total + term.Exponents
            .SelectMany((exponent, i) => Enumerable.Repeat(constants[polynomial.Variables[i]], exponent))
            .Aggregate((AlgebraicNumber)term.Coefficient, (product, factor) => product * factor));

    /// <summary>
    /// As <see cref="BernsteinSigns.Test"/>, and null only if the least value on the closed box may be at an end left out.
    /// </summary>
    private (bool? Holds, AlgebraicNumber[]? Point) IsPositive(Polynomial polynomial, UnitChart chart, bool strict)
    {
        VariableRange[] ranges = chart.Unit;
        var (holds, point) = Subdivide(polynomial, ranges, strict);
        if (holds is not null)
            return (holds, point is null ? null : Array.ConvertAll(point, t => (AlgebraicNumber)t));

        var solver = new FaceSolver(work);
        SystemDefinition box = WithConstants(chart.ClosedBox() with { Conditions = [new(ConditionKind.Minimum, [polynomial, 1])] });
        RealSolution[] candidates = [.. solver.Split(Face.Of(box, [])).SelectMany(solver.Minima).Select(candidate => candidate.Point)
            .Where(candidate => candidate.Cost!.SignWithin(work) < (strict ? 1 : 0))];
        RealSolution? worst = candidates.OrderBy(candidate => candidate.Cost!.ToDouble()).FirstOrDefault(candidate => ranges.Index().All(
            axis => (axis.Item.HasLower || candidate.Values[axis.Index] > 0) && (axis.Item.HasUpper || candidate.Values[axis.Index] < 1)));
        return candidates.Length == 0 ? (true, null) : worst is null ? default : (false, [.. worst.Values.Take(ranges.Length)]);
    }

    private (bool? Holds, Rational[]? Point) Subdivide(Polynomial polynomial, VariableRange[] ranges, bool strict)
    {
        string[] names = [.. ranges.Select(range => range.Name), .. constants.Keys];
        int[] degrees = Array.ConvertAll(ranges, range => Math.Max(polynomial.Degree(range.Name), 0));
        double size = degrees.Aggregate(1.0, (product, degree) => product * (degree + 1));
        if (size > Limits.MaxTerms)
            return default;
        BigBall[] values = [.. constants.Values.Select(Enclose)];
        var exact = new BigBall[(int)size];
        foreach (var (exponents, coefficient) in (polynomial * polynomial.CommonDenominator()).TermsIn(names))
        {
            int index = Enumerable.Range(0, degrees.Length).Reverse()
                .Aggregate(0, (sum, axis) => (sum * (degrees[axis] + 1)) + exponents[axis]);
            BigBall product = values.SelectMany((value, i) => Enumerable.Repeat(value, exponents[ranges.Length + i]))
                .Aggregate(BigBall.From(1), (all, factor) => BigBall.MultiplyAdd(all, factor, default));
            exact[index] = BigBall.MultiplyAdd(product, new(Ball.Exact(coefficient.Numerator)), exact[index]);
        }

        // The change of basis cancels digits, and shows exact zeros at the corners, so it is done on long numbers.
        var signs = new BernsteinSigns(ranges, degrees, strict, work.Cancellation);
        signs.ToBernstein(exact);
        foreach (var (corner, index) in signs.Corners().Where(corner => exact[corner.Index] is { IsZero: false, Value.Sign: 0 }))
        {
            // An optimum often just touches at a corner, which no enclosure can show.
            if (Value(polynomial.Substitute(names.Zip(corner).ToDictionary())).SignWithin(work) == 0)
                exact[index] = default;
        }

        long scale = (long)exact.Where(c => !c.IsZero).Select(c => c.Log2).DefaultIfEmpty().Max();
        DoubleBall[] rounded = Array.ConvertAll(exact, c => c.IsZero ? default : c.ScaleB(-scale).ToWide().ToBall());
        return signs.Test(rounded, Math.Min(DoubleBudget, BudgetEach * (exact.Length + 100L))) is { Holds: not null } verdict
            ? verdict
            : signs.Test(exact, ExactBudget);
    }

    /// <summary>The general way: any real point of the ranges at which the condition fails.</summary>
    private AlgebraicNumber[]? Search(PolynomialCondition condition)
    {
        bool isStability = condition.Kind is ConditionKind.Hurwitz or ConditionKind.Schur;
        Inequality[] opposite = isStability ? [] : [new(-condition.Coefficients[0], condition.Kind == ConditionKind.NonNegative)];
        var system = new SystemDefinition(
            [.. condition.Ranges.Select(range => range.Name)], [], [], [], [],
            [.. opposite, .. condition.Ranges.SelectMany(range => range.Inequalities())], 0)
        {
            Conditions = isStability ? [new(~condition.Kind, condition.Coefficients)] : [],
        };
        return new PointSearch(WithConstants(system), work).Find()?.Values.Take(condition.Ranges.Length).ToArray();
    }

    /// <summary>Makes the constants unknowns, with equations and bounds that leave each just its value.</summary>
    private SystemDefinition WithConstants(SystemDefinition system)
    {
        if (constants.Count == 0)
            return system;
        var any = (FieldElement)constants.Values.First().Exact;

        // An interval on which the derivative is not 0 holds no second root.
        ExactReal root = FieldElement.At(any.Root, RootFunction.Identity(any.Function.Modulus));
        Ball around = root.Enclose(ExactReal.FirstBits, work);
        for (int bits = 2 * ExactReal.FirstBits; !any.Function.Modulus.Derivative.Evaluate(new(around, default), bits).IsNonzero; bits *= 2)
            around = root.Enclose(bits, work);
        var range = new VariableRange(Root, around.Lower.ToRational(), around.Upper.ToRational(), true, true);
        IEnumerable<Polynomial> definitions = constants.Select(pair =>
            ((FieldElement)pair.Value.Exact).Function.Fraction is var (top, bottom)
            ? (Polynomial.Variable(pair.Key) * InRoot(bottom)) - InRoot(top)
            : 0);
        return system.WithConstants([Root, .. constants.Keys], [InRoot(any.Function.Modulus.Exact), .. definitions], range);

        static Polynomial InRoot(BigInteger[] coefficients) => Polynomial.FromCoefficients(Root, coefficients, BigInteger.One);
    }
}
