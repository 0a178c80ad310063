using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>
/// A fixed sequence of changes to an order, for a local search. The least variable matters most, so it is varied first.
/// After that two changes in three move one variable, and the third shuffles blocks, to leave a local minimum.
/// </summary>
internal sealed class OrderMoves
{
    // How many of the last variables are each tried as the least one.
    private const int LeastVariableMoves = 6;

    private SplitMix _random = new(0);
    private int _made;

    /// <summary>The next change, applied to the best order so far. It may change nothing.</summary>
    public TermOrder Next(TermOrder order)
    {
        List<List<int>> blocks = [.. order.Blocks.Select(block => block.ToList())];
        List<int> last = blocks[blocks.Count - 1];
        int move = _made++;
        if (move == 0)
            last.Reverse();
        else if (move <= LeastVariableMoves && move < last.Count)
            Move(last, last.Count - 1 - move, last, last.Count - 1);
        else if (move % 3 == 0)
            blocks = [.. blocks.Select(block => block == last && move % 2 == 0 ? block : [.. block.OrderBy(_ => _random.Next())])];
        else
            MoveAtRandom(blocks, last);
        return new TermOrder([.. blocks.Where(block => block.Count > 0).Select(block => block.ToArray())]);
    }

    private static void Move(List<int> source, int from, List<int> target, int to)
    {
        int variable = source[from];
        source.RemoveAt(from);
        target.Insert(to, variable);
    }

    private void MoveAtRandom(List<List<int>> blocks, List<int> last)
    {
        // Half the moves are in the last block. The others stay in any block, or go from it down into the next.
        int index = Below(2) == 0 ? blocks.Count - 1 : Below(blocks.Count);
        List<int> source = blocks[index], target = source == last || Below(2) == 0 ? source : blocks[index + 1];
        Move(source, Below(source.Count), target, Below(target.Count + (source == target ? 0 : 1)));
    }

    private int Below(int bound) => (int)_random.Below((uint)bound);
}
