using Rootsmith.Language;
using Rootsmith.Polynomials;

namespace Rootsmith.Critical;

/// <summary>
/// A part of the set where a system's equations and conditions hold: some weak inequalities are tight, and have become equations, and
/// the others are strict. A square has nine faces, which are its inside, four edges and four corners. Near each of its points, a face is
/// just the zeros of its equations, so a minimum on it is a critical or a singular point of those.
/// </summary>
internal sealed record Face
{
    /// <summary>The most faces of one system. A box has 3^n, so this allows nine unknowns with two bounds each.</summary>
    public const int MaxCount = 20_000;

    private Face(SystemDefinition conditions) =>
        (Conditions, Box, Free, Barriers) = (conditions, new(conditions), [.. conditions.Unknowns.Except(conditions.Constants)], []);

    /// <summary>The names, the conditions and the objective. Its only equations are those of the square roots of constants.</summary>
    public SystemDefinition Conditions { get; private init; }

    /// <summary>The bounds on the free unknowns.</summary>
    public Box Box { get; private init; }

    /// <summary>The unknowns that are left, when each linear equation has been solved for one and substituted.</summary>
    public string[] Free { get; private init; }

    /// <summary>The equations that constrain the free unknowns.</summary>
    public Polynomial[] Equations { get; private init; } = [];

    /// <summary>Equations that hold too, but have no say in the tangent space: they lack unknowns, or follow from the others.</summary>
    public Polynomial[] Implied { get; private init; } = [];

    /// <summary>The unknowns that are not free, as linear functions of those that are.</summary>
    public (string Name, Polynomial Value)[] Solved { get; private init; } = [];

    /// <summary>Polynomials that are not zero on the face, and whose zeros belong to no other face that it borders on.</summary>
    public Polynomial[] Barriers { get; private init; }

    /// <summary>The closed walls that are not zero on the face. As with a weak inequality, their zeros belong to other faces.</summary>
    public Polynomial[] Borders { get; private init; } = [];

    /// <summary>A number above half the degree of all barriers together. Faces that border on each other have the same.</summary>
    public int Steepness => 1 + (BarrierDegree / 2);

    /// <summary>Whether the gradients of the equations are known to be independent all over the face.</summary>
    public bool IsSmooth { get; private init; }

    /// <summary>Whether there are as many equations as free unknowns, so that the points are likely to be finitely many.</summary>
    public bool IsDetermined => Equations.Length >= Free.Length;

    private int BarrierDegree { get; init; }

    private Wall[] Undecided { get; init; } = [];

    /// <summary>The whole set, not yet split; null if it is seen to be empty.</summary>
    /// <param name="system">With real coefficients.</param>
    /// <param name="walls">Those of its conditions.</param>
    public static Face? Of(SystemDefinition system, Wall[] walls)
    {
        int given = system.Equations.Length - system.Radicals.Length;
        SystemDefinition conditions =
            system with { Equations = [.. system.Equations.Skip(given)], WithoutPowers = null, SquaredErrors = [] };
        Polynomial[] equations = system.WithoutPowers ?? system.Equations;
        return new Face(conditions) { Undecided = walls }
            .Barring([.. system.NonZero, .. system.Inequalities.Where(side => side.Strict).Select(side => side.Left)])
            .With([.. equations.Take(equations.Length - system.Radicals.Length)]);
    }

    public bool HasFreeUnknown(Polynomial polynomial) => polynomial.Variables.Any(Free.Contains);

    /// <summary>The part on which these are zero too; null if it is seen to be empty.</summary>
    public Face? With(params Polynomial[] zeros)
    {
        Face face = this with { Equations = [.. Equations, .. Implied, .. zeros.Select(Substitute)], Implied = [], IsSmooth = false };
        while (face.Equations.Select(face.Solve).FirstOrDefault(solved => solved is not null) is var (name, value))
        {
            face = face.Map(polynomial => polynomial.Variables.Contains(name) ? polynomial.Substitute(name, value) : polynomial);
            face = face with { Free = [.. face.Free.Where(other => other != name)], Solved = [.. face.Solved, (name, value)] };
        }

        ILookup<bool, Polynomial> constrain = face.Equations.Where(equation => !equation.IsZero).Distinct().ToLookup(face.HasFreeUnknown);
        face = face with { Equations = [.. constrain[true]], Implied = [.. constrain[false]], Box = new(face.Conditions) };
        return face.Equations.Concat(face.Implied).Any(equation => face.Box.Sign(equation) != 0)
            || Array.Exists(face.Barriers, barrier => barrier.IsZero)
            || Array.Exists(face.Conditions.Inequalities, side =>
                face.Box.Range(side.Left).Upper is { Sign: var sign } && sign < (side.Strict ? 1 : 0))
                ? null
                : face;
    }

    /// <summary>The part on which none of these is zero. They are also taken out of the complex solutions.</summary>
    public Face Without(params Polynomial[] nonZero) =>
        Barring(nonZero) with { Conditions = Conditions with { NonZero = [.. Conditions.NonZero.Union(nonZero.Where(HasFreeUnknown))] } };

    public Face Unbarred() => this with { Barriers = [], BarrierDegree = 0 };

    /// <summary>The same points, given that these equations have independent gradients there and imply the others.</summary>
    public Face Smooth(Polynomial[] defining) =>
        this with { Equations = defining, Implied = [.. Implied, .. Equations.Except(defining)], IsSmooth = true };

    /// <summary>The same points, without the equation at this place, which the caller replaces.</summary>
    public Face Dropping(int equation) => this with { Equations = [.. Equations.Where((_, i) => i != equation)] };

    /// <summary>The face without the objective, and with one more parameter, which the caller makes its value.</summary>
    public Face WithParameterForObjective(string name) =>
        this with { Conditions = Conditions.WithoutObjective() with { Parameters = [.. Conditions.Parameters, name] } };

    /// <summary>The face at these values of the parameters; null if it is seen to be empty.</summary>
    public Face? At(Rational[] values)
    {
        var point = Enumerable.Range(0, values.Length).ToDictionary(i => Conditions.Parameters[i], i => values[i]);
        Face member = Map(polynomial => polynomial.Substitute(point));
        return (member with { Conditions = member.Conditions with { Parameters = [] }, Undecided = [.. Undecided.Select(Fix)] }).With();

        Wall Fix(Wall wall) => wall with { Polynomial = wall.Polynomial.Substitute(point), Off = All(wall.Off), On = All(wall.On) };

        Lazy<Wall[]>? All(Lazy<Wall[]>? walls) => walls is null ? null : new(() => Array.ConvertAll(walls.Value, Fix));
    }

    /// <summary>A number that the objective does not fall below on this face, if one is seen.</summary>
    public Rational? LeastCost => Conditions.Cost is (var above, { IsConstant: true, IsZero: false } below)
        ? Box.Range(above / below.ConstantTerm).Lower
        : null;

    /// <summary>The faces that make up this one. The larger come first.</summary>
    /// <param name="isFinite">Whether a determined face has finitely many points. It then needs no splitting: they are just tested.</param>
    /// <param name="cancellation">Stops the splitting.</param>
    public IEnumerable<Face> Split(Func<Face, bool> isFinite, CancellationToken cancellation)
    {
        var waiting = new Stack<Face?>([this]);
        for (int count = 0; waiting.Count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (waiting.Pop() is not { } face)
                continue;
            if ((face.IsDetermined && isFinite(face) ? null : face.Halves()) is var (off, on))
            {
                waiting.Push(on);
                waiting.Push(off);
                continue;
            }

            yield return ++count <= MaxCount ? face : throw TooMany();
        }
    }

    /// <summary>Refuses at once a set whose bounds on single unknowns alone make too many faces. Splitting takes seconds.</summary>
    public Face CheckBounds()
    {
        // The ways to put k unknowns on one of their bounds. Past the dimension, no more are.
        double[] ways = [1, .. new double[Math.Max(0, Free.Length - Equations.Length)]];
        foreach (string name in Free)
        {
            int ends = Conditions.Inequalities
                .Where(side => side is { Strict: false, Left: { TotalDegree: 1, Variables: [var only] } } && only == name)
                .Select(side => side.Left.Terms[0].Coefficient.Sign).Distinct().Count();
            for (int k = ways.Length - 1; k > 0; k--)
                ways[k] += ends * ways[k - 1];
        }

        return ways.Sum() <= MaxCount ? this : throw TooMany();
    }

    /// <summary>The system of the face's points that also meet these equations, in these further unknowns.</summary>
    public SystemDefinition System(IEnumerable<Polynomial> equations, params string[] unknowns) => Conditions with
    {
        Unknowns = [.. Conditions.Unknowns, .. unknowns],
        HiddenCount = Conditions.HiddenCount + unknowns.Length,
        Equations =
        [
            .. Solved.Select(pair => Polynomial.Variable(pair.Name) - pair.Value), .. Equations, .. Implied,
            .. equations.Where(equation => !equation.IsZero), .. Conditions.Equations,
        ],
        NonZero = [.. Conditions.NonZero.Where(polynomial => !polynomial.IsConstant || polynomial.IsZero)],
        Inequalities = [.. Conditions.Inequalities.Where(side => !side.Left.IsConstant)],
    };

    private static LimitExceededException TooMany() => new(
        ErrorIds.TooManyFaces,
        $"The inequalities make more than {MaxCount} faces, which is the limit. Leave out bounds that are far from the answer, "
        + "or give some unknowns values.");

    /// <summary>The parts off and on the next wall, factor or weak inequality; null if none is left.</summary>
    private (Face? Off, Face? On)? Halves()
    {
        if (Undecided is [var (wall, off, on), ..])
        {
            Polynomial polynomial = Substitute(wall);
            return (
                off is null || polynomial.IsZero ? null : Beside(Next(off)),
                on is null || Box.Sign(polynomial) != 0 ? null : With(polynomial)?.Next(on));

            Face Beside(Face face) => Undecided[0].IsClosed ? face with { Borders = [.. Borders, polynomial] } : face.Barring([polynomial]);
        }

        // The zeros of x f are those of f and those of x, and are singular where the two meet.
        for (int i = 0; i < Equations.Length; i++)
        {
            if (Array.Find(Free, name => Equations[i].Coefficients(name)[0].IsZero) is { } factor && Equations[i].TotalDegree > 1)
            {
                Polynomial variable = Polynomial.Variable(factor);
                return (Dropping(i).With(Equations[i].DivideExactly(variable, Budget.Unlimited)), Dropping(i).With(variable));
            }
        }

        Inequality[] sides = Conditions.Inequalities;
        int weak = Array.FindIndex(sides, side => !side.Strict && HasFreeUnknown(side.Left));
        return weak < 0 ? null : (Replace([sides[weak] with { Strict = true }]), Replace([]).With(sides[weak].Left));

        Face Replace(Inequality[] by) =>
            this with { Conditions = Conditions with { Inequalities = [.. sides.Take(weak), .. by, .. sides.Skip(weak + 1)] } };
    }

    private Face Barring(Polynomial[] nonZero)
    {
        Polynomial[] added = [.. nonZero.Except(Barriers).Where(polynomial => !Box.HasNoZero(polynomial))];
        return this with { Barriers = [.. Barriers, .. added], BarrierDegree = BarrierDegree + added.Sum(barrier => barrier.TotalDegree) };
    }

    private Face Next(Lazy<Wall[]> walls) => this with { Undecided = [.. walls.Value, .. Undecided.Skip(1)] };

    private Polynomial Substitute(Polynomial polynomial) => Solved.Aggregate(
        polynomial, (result, pair) => result.Variables.Contains(pair.Name) ? result.Substitute(pair.Name, pair.Value) : result);

    /// <summary>An equation that is linear in the free unknowns, solved for the last one that has a number for its coefficient.</summary>
    private (string Name, Polynomial Value)? Solve(Polynomial equation)
    {
        string[] names = [.. Free.Where(equation.Variables.Contains)];
        return names.Any(name => HasFreeUnknown(equation.Derivative(name)))
            || names.LastOrDefault(name => equation.Derivative(name).IsConstant) is not { } chosen
                ? null
                : (chosen, Polynomial.Variable(chosen) - (equation / equation.Derivative(chosen).ConstantTerm));
    }

    private Face Map(Func<Polynomial, Polynomial> function) => this with
    {
        Conditions = Conditions.Map(function),
        Equations = [.. Equations.Select(function)],
        Implied = [.. Implied.Select(function)],
        Barriers = [.. Barriers.Select(function)],
        Borders = [.. Borders.Select(function)],
        Solved = Array.ConvertAll(Solved, pair => (pair.Name, function(pair.Value))),
    };
}
