namespace Rootsmith.AlgebraicNumbers;

/// <summary>Visits an expression without recursion, because a user's loop can build a chain of any length.</summary>
internal static class ExpressionWalk
{
    /// <summary>Yields each pending node after its pending operands. The caller must finish a node before it asks for the next.</summary>
    public static IEnumerable<T> OperandsFirst<T>(T root, Func<T, (T? Left, T? Right)> operands, Func<T, bool> isPending)
        where T : class
    {
        var path = new Stack<(T Node, bool IsOpened)>([(root, false)]);
        while (path.TryPop(out var top))
        {
            if (top.IsOpened)
            {
                yield return top.Node;
            }
            else if (isPending(top.Node))
            {
                var (left, right) = operands(top.Node);
                path.Push((top.Node, true));
                if (left is not null)
                    path.Push((left, false));
                if (right is not null)
                    path.Push((right, false));
            }
        }
    }
}
