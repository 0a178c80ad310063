using Rootsmith.Basics;

namespace Rootsmith.Planning;

/// <summary>Sawada's blocks: as many as the longest path has nodes, with every edge leading to a lower one.</summary>
internal static class BlockAssignment
{
    /// <param name="nodes">Sets of variables that stay together.</param>
    /// <param name="edges">For each node, the later nodes that must lie below it.</param>
    /// <param name="constraints">The equations that are solved for no variable. Each draws its variables to one block.</param>
    /// <param name="meter">Counts the work.</param>
    public static List<int[]> Assign(int[][] nodes, int[][] edges, Equation[] constraints, WorkMeter meter)
    {
        // The range of blocks that each node can still take. Block 0 is the greatest.
        int[] highest = new int[nodes.Length], lowest = new int[nodes.Length];
        Narrow();
        int count = nodes.Length == 0 ? 0 : highest.Max() + 1;
        lowest.AsSpan().Fill(count - 1);
        while (true)
        {
            Narrow();
            ILookup<bool, int> isSettled = Enumerable.Range(0, nodes.Length).ToLookup(node => highest[node] == lowest[node]);
            ILookup<int, int> blocks = isSettled[true]
                .SelectMany(node => nodes[node].Select(variable => (Block: highest[node], variable)))
                .ToLookup(place => place.Block, place => place.variable);
            if (!isSettled[false].Any())
                return [.. Enumerable.Range(0, count).Select(block => blocks[block].ToArray())];

            int next = isSettled[false].OrderBy(node => highest[node]).ThenBy(node => nodes[node].Min()).First();
            HashSet<int> companions =
                [.. constraints.Where(equation => nodes[next].Any(equation.Contains)).SelectMany(equation => equation.Variables)];
            highest[next] = lowest[next] = Enumerable.Range(highest[next], lowest[next] - highest[next] + 1)
                .OrderByDescending(block => (double)blocks[block].Count(companions.Contains) / blocks[block].Count())
                .First();
        }

        void Narrow()
        {
            meter.Charge(edges.Sum(ends => 64L + ends.Length));
            for (int node = 0; node < nodes.Length; node++)
            {
                foreach (int end in edges[node])
                    highest[end] = Math.Max(highest[end], highest[node] + 1);
            }

            for (int node = nodes.Length - 1; node >= 0; node--)
            {
                foreach (int end in edges[node])
                    lowest[node] = Math.Min(lowest[node], lowest[end] - 1);
            }
        }
    }

    /// <summary>
    /// Joins a run of blocks, the shortest first, when the equations that tie its ends together outnumber those that agree
    /// with it as it is, by more than the given factor. The variables keep their order.
    /// </summary>
    public static void Merge(List<int[]> blocks, Equation[] equations, double mergeConstant, WorkMeter meter)
    {
        while (blocks.Count > 1)
        {
            Dictionary<int, int> blockOf = blocks
                .SelectMany((block, i) => block.Select(variable => (variable, i)))
                .ToDictionary(place => place.variable, place => place.i);
            Vote[] votes = [.. equations.Where(equation => equation.Variables.Length > 0).Select(equation => Vote.Of(equation, blockOf))];
            var runs = votes.Where(vote => vote.Joins).Distinct().OrderBy(run => run.Last - run.First).ThenBy(run => run.First);
            Vote? winner = runs.FirstOrDefault(run =>
            {
                meter.Charge(8L * votes.Length);
                return votes.Count(vote => vote.Joins && vote.First <= run.First && run.Last <= vote.Last)
                    > mergeConstant * votes.Count(vote => !vote.Joins && run.First <= vote.First && vote.Last <= run.Last);
            });
            if (winner is not var (first, last, _))
                return;

            blocks[first] = [.. blocks.GetRange(first, last - first + 1).SelectMany(block => block)];
            blocks.RemoveRange(first + 1, last - first);
        }
    }

    /// <summary>What an equation suggests for a run of blocks: to join them, or to leave them.</summary>
    private sealed record Vote(int First, int Last, bool Joins)
    {
        public static Vote Of(Equation equation, Dictionary<int, int> blockOf)
        {
            int[] places = [.. equation.Variables.Select(variable => blockOf[variable]).Distinct().OrderBy(block => block)];
            return equation.Solved.Length > 0 || places.Length == 1
                ? new Vote(places[0], places[Math.Min(1, places.Length - 1)], Joins: false)
                : new Vote(places[0], places[places.Length - 1], Joins: true);
        }
    }
}
