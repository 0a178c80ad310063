using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Rootsmith;

/// <summary>
/// Release 0.1.0 had no Rootsmith.Numerics.dll, and .NET finds only the assemblies that a program's deps.json lists. So that such a
/// program runs when newer libraries are copied into its folder, each library that uses the numerics loads them from beside itself.
/// </summary>
file static class NumericsLoader
{
    private const string FileName = "Rootsmith.Numerics.dll";

    // A handler for AssemblyLoadContext.Resolving would come too late: precompiled, it needs the numerics before it can start.
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must run before any other code of this library.")]
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A trimmed program was built with the assembly, and finds it.")]
    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "So was a program in a single file.")]
    internal static void Load()
    {
        if (!RuntimeFeature.IsDynamicCodeSupported || AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") is not string listed)
            return;
        if (listed.Contains(FileName, StringComparison.Ordinal))
            return;

        var library = typeof(NumericsLoader).Assembly;
        string path = Path.Join(Path.GetDirectoryName(library.Location), FileName);
        try
        {
            if (Path.IsPathRooted(path) && File.Exists(path))
                AssemblyLoadContext.GetLoadContext(library)?.LoadFromAssemblyPath(path);
        }
        catch (FileLoadException)
        {
            // A host that loads assemblies in its own way has the numerics from another folder already.
        }
    }
}
