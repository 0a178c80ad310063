using System.Diagnostics;
using Rootsmith.Basics;
using Rootsmith.Model;

namespace Rootsmith.Compiling;

/// <summary>
/// Remembers what became of families that were slow to compile. An editor keeps the pipeline's state, but the compiler server starts
/// each build afresh, and would plan again after any edit to the project. The outcome depends on the family alone.
/// </summary>
internal static class RecentFamilies
{
    // More than most solutions declare, and few enough to bound the compiler server's memory.
    private const int Capacity = 24;

    // Quicker families would only push the slow ones out.
    private const int WorthKeepingMilliseconds = 100;

    private static readonly RecentCache<Family, CompiledFamily> Kept = new(Capacity);

    public static CompiledFamily Compile(Family family, CancellationToken cancellation)
    {
        if (Kept.Find(family) is { } known)
            return known;

        var watch = Stopwatch.StartNew();
        CompiledFamily compiled = FamilyCompiler.Compile(family, cancellation);

        // A family that passed the limit on steps will do so again, so it is kept. An unexpected exception, such as a lack of memory, may
        // not recur, so it is not.
        bool isWorthKeeping = watch.ElapsedMilliseconds >= WorthKeepingMilliseconds
            || Array.Exists(compiled.Problems, problem => problem.Id == ErrorIds.PlansAtRunTime);
        return isWorthKeeping && !Array.Exists(compiled.Problems, FamilyCompiler.IsFault)
            ? Kept.GetOrAdd(family, static (_, outcome) => outcome, compiled)
            : compiled;
    }
}
