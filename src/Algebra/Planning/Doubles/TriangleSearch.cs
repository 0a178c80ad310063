using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Plans;

namespace Rootsmith.Planning;

/// <summary>
/// Looks for other equations for an <see cref="InverseProblem"/>, which give one unknown or angle after another, each with one or two
/// values. For a planar arm with two links of length 1, these are x² + y² = 2 + 2 cos b, and then two that are linear in cos a and sin a.
/// </summary>
/// <remarks>
/// Let the stages' counts multiply to the family's count D. If a member's triangle has D simple solutions, then each stage reaches its
/// Bézout number above every earlier point, so the triangle has no others. The member's solutions are among them, since the equations are
/// identities. And each of the D is the member's: that is so for general parameters, and simple solutions move continuously.
/// </remarks>
/// <param name="problem">The family.</param>
/// <param name="quotient">Its quotient ring at a sample, which shows how many values each stage must give.</param>
/// <param name="meter">Counts the work.</param>
internal sealed class TriangleSearch(InverseProblem problem, Quotient quotient, WorkMeter meter)
{
    // A search takes the cube of the monomials that it tries. This admits three angles times the twelve entries of a pose.
    private const int MaxMonomials = 400;

    private readonly RelationSearch _relations = new(problem, quotient.Recording.Field, meter);
    private readonly List<TriangleStage> _stages = [];
    private readonly Polynomial[] _equations = new Polynomial[problem.Unknowns.Length];

    /// <summary>The equations, each at the index of a variable of its stage, and the stages. Null if no triangle is found.</summary>
    public Triangle? Find()
    {
        for (int points = 1; _stages.Count < problem.Groups.Length; points *= _stages[_stages.Count - 1].Count)
        {
            int[][] solved = [.. _stages.Select(stage => stage.Variables)];
            TriangleStage[] candidates = [.. problem.Groups.Except(solved)
                .Select(group => new TriangleStage(group, CountPoints([.. solved, group]) / points))
                .Where(stage => stage.Count is 1 or 2)];
            if (candidates.Length == 0 || !Spaces(solved).Any(space => TryAdd(candidates, space.Known, space.Factors)))
                return null;
        }

        return _stages.Aggregate(1, (count, stage) => count * stage.Count) == quotient.Size ? new Triangle(_equations, [.. _stages]) : null;
    }

    /// <summary>The two monomials that a group adds to 1: the cosine and the sine, or x and x².</summary>
    private static int[][] Powers(int[] group) => group is [var x] ? [[x], [x, x]] : [[group[0]], [group[1]]];

    private static int[][] Products(IEnumerable<int[]> left, int[][] right) =>
        [.. left.SelectMany(first => right.Select(second => (int[])[.. first, .. second]))];

    /// <summary>The different values that these unknowns take together at the solutions.</summary>
    private int CountPoints(int[][] groups)
    {
        const uint Weights = 1 << 20;
        var (random, form) = (new SplitMix(0), new int[problem.Unknowns.Length]);
        foreach (int variable in groups.SelectMany(group => group))
            form[variable] = 1 + (int)random.Below(Weights);
        return DistinctValues.Count(quotient, form, meter);
    }

    /// <summary>
    /// The monomials to try, the smallest sets first: up to three solved groups times targets of degree 1 or 2. Targets become factors
    /// of the new group only as a last resort, since a stage fails at the members where its factors are all zero.
    /// </summary>
    private IEnumerable<(int[][] Known, int[][] Factors)> Spaces(int[][] solved)
    {
        const int MaxGroups = 3, OfOneGroup = 3;
        int first = problem.Unknowns.Length;
        int[][] targets = [.. Enumerable.Range(first, problem.Images.Count - first).Select(symbol => new[] { symbol })];
        int[][] linear = [[], .. targets], quadratic = [.. linear, .. Products(targets, targets).Where(pair => pair[0] <= pair[1])];
        int[][] single = [[], .. solved.SelectMany(Powers)];
        List<int[][]> subsets = [[]];
        foreach (int[] group in solved)
            subsets.AddRange([.. subsets.Where(subset => subset.Length < MaxGroups).Select(subset => (int[][])[.. subset, group])]);

        var spaces = subsets
            .Select(subset => subset.Aggregate((int[][])[[]], (products, group) => Products(products, [[], .. Powers(group)])))
            .SelectMany(products => new[] { linear, quadratic }.Select(powers => (products, powers, Size: products.Length * powers.Length)))
            .Where(space => space.Size <= MaxMonomials)
            .OrderBy(space => space.Size)
            .Select(space => (space.products, Known: (int[][])[.. single, .. Products(space.powers, space.products)]));
        return spaces.Select(space => (space.Known, single)).Concat(spaces
            .Where(space => space.products.Length <= OfOneGroup)
            .Select(space => (space.Known, (int[][])[.. single, .. Products(targets, space.products)])));
    }

    /// <summary>Adds the candidate whose relations in these monomials are shortest, if any has them.</summary>
    private bool TryAdd(TriangleStage[] candidates, int[][] known, int[][] factors)
    {
        var found = candidates.Select(stage => (stage, Relations: stage switch
        {
            { Variables: [var x], Count: 1 } => _relations.Find(known, factors, [[x]], 1),
            _ => _relations.Find(known, factors, Powers(stage.Variables), stage.Count == 1 ? 2 : 1),
        }))
            .Where(item => item.Relations is not null)
            .OrderBy(item => item.Relations!.Max(relation => relation.Length));
        foreach (var (stage, relations) in found)
        {
            Polynomial[] equations = [.. relations!.Select(relation => problem.Identity(relation, meter)).OfType<Polynomial>()];
            if (equations.Length < relations!.Length)
                continue;
            for (int i = 0; i < stage.Variables.Length; i++)
                _equations[stage.Variables[i]] = i < equations.Length ? equations[i] : problem.Circle(stage.Variables);
            _stages.Add(stage);
            return true;
        }

        return false;
    }
}

/// <summary>A square system that is solved stage by stage.</summary>
internal sealed record Triangle(Polynomial[] Equations, TriangleStage[] Stages);
