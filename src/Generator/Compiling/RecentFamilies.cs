using System.Diagnostics;
using Rootsmith.Model;

namespace Rootsmith.Compiling;

/// <summary>
/// Remembers the families that were slow to compile. An editor keeps the pipeline's state, but the compiler server starts
/// each build afresh, and would plan again after any edit to the project. The outcome depends on the family alone.
/// </summary>
internal static class RecentFamilies
{
    private const int Capacity = 24;
    private const int WorthKeepingMilliseconds = 100;

    // The most recently used comes last.
    private static readonly List<CompiledFamily> Kept = [];

    public static CompiledFamily Compile(Family family, CancellationToken cancellation)
    {
        lock (Kept)
        {
            if (Kept.Find(kept => kept.Family == family) is { } known)
                return Keep(known);
        }

        var watch = Stopwatch.StartNew();
        CompiledFamily compiled = FamilyCompiler.Compile(family, cancellation);

        // A problem may come from the moment, such as a lack of memory.
        return watch.ElapsedMilliseconds >= WorthKeepingMilliseconds && compiled.Problems.Length == 0 ? Keep(compiled) : compiled;
    }

    private static CompiledFamily Keep(CompiledFamily compiled)
    {
        lock (Kept)
        {
            Kept.Remove(compiled);
            Kept.Add(compiled);
            if (Kept.Count > Capacity)
                Kept.RemoveAt(0);
            return compiled;
        }
    }
}
