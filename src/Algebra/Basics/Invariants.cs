using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Rootsmith.Basics;

/// <summary>
/// States a fact that the code relies on. Debug builds, and so the tests, check it. A release build drops the whole call,
/// with the computation of its argument.
/// </summary>
internal static class Invariants
{
    [Conditional("DEBUG")]
    public static void Assert([DoesNotReturnIf(false)] bool condition, [CallerArgumentExpression(nameof(condition))] string fact = "")
    {
        // Debug.Assert would end the process, and with it the compiler that runs the generator.
        if (!condition)
            throw new InvalidOperationException($"An invariant does not hold: {fact}");
    }
}
