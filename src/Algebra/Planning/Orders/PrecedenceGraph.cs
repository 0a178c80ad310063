using Rootsmith.Basics;

namespace Rootsmith.Planning;

/// <summary>Sawada's graph: an edge leads from x to each other variable of an equation x = g(the others).</summary>
internal sealed class PrecedenceGraph
{
    private readonly HashSet<int>[] _below;

    /// <param name="definitions">The equations that are solved for some variable.</param>
    /// <param name="variables">The number of variables.</param>
    /// <param name="twoCycleConstant">An edge of a two-cycle goes if the in-degree of its start over that of its end exceeds this.</param>
    /// <param name="meter">Counts the work.</param>
    public PrecedenceGraph(IEnumerable<Equation> definitions, int variables, double twoCycleConstant, WorkMeter meter)
    {
        HashSet<int>[] edges = [.. Enumerable.Range(0, variables).Select(_ => new HashSet<int>())];
        var inDegrees = new int[variables];
        foreach (Equation definition in definitions)
        {
            foreach (int solved in definition.Solved)
            {
                meter.Charge(16L * definition.Variables.Length);
                foreach (int other in definition.Variables)
                    inDegrees[other] += other != solved && edges[solved].Add(other) ? 1 : 0;
            }
        }

        _below = [.. edges.Select((ends, x) => new HashSet<int>(
            ends.Where(y => !(edges[y].Contains(x) && inDegrees[x] > twoCycleConstant * inDegrees[y]))))];
    }

    /// <summary>The graph on these variables with each cycle merged into one node. Every edge leads to a later node.</summary>
    public (int[][] Nodes, int[][] Edges) MergeCycles(int[] variables)
    {
        // Kosaraju: in reverse order of finishing, what can reach a variable and is not yet taken lies on a cycle with it.
        ILookup<int, int> above = variables.SelectMany(x => _below[x].Select(y => (x, y))).ToLookup(edge => edge.y, edge => edge.x);
        bool[] seen = new bool[_below.Length], taken = new bool[_below.Length];
        List<int> finished = [.. variables.SelectMany(start => Explore(start, x => _below[x].OrderBy(y => y), seen))];
        finished.Reverse();
        int[][] nodes = [.. finished.Select(start => Explore(start, y => above[y], taken).ToArray()).Where(node => node.Length > 0)];

        var nodeOf = new int[_below.Length];
        for (int i = 0; i < nodes.Length; i++)
            Array.ForEach(nodes[i], variable => nodeOf[variable] = i);
        return (nodes, [.. nodes.Select((node, i) =>
            node.SelectMany(x => _below[x]).Select(y => nodeOf[y]).Where(j => j != i).Distinct().ToArray())]);
    }

    /// <summary>The variables that a depth-first search newly reaches, in the order in which it finishes them.</summary>
    private static List<int> Explore(int start, Func<int, IEnumerable<int>> neighbours, bool[] seen)
    {
        List<int> finished = [];
        var pending = new Stack<(int Variable, bool IsDone)>([(start, false)]);
        while (pending.Count > 0)
        {
            var (variable, isDone) = pending.Pop();
            if (isDone)
                finished.Add(variable);
            if (seen[variable])
                continue;

            seen[variable] = true;
            pending.Push((variable, true));
            foreach (int next in neighbours(variable).Where(next => !seen[next]))
                pending.Push((next, false));
        }

        return finished;
    }
}
