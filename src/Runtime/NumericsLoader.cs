using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Rootsmith;

/// <summary>
/// Release 0.1.0 had no Rootsmith.Numerics.dll, and .NET loads only the assemblies that a program's deps.json lists. So that such a
/// program runs when newer libraries are copied into its folder, each library that uses the numerics looks for them beside itself.
/// </summary>
file static class NumericsLoader
{
    private const string Name = "Rootsmith.Numerics";

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It must run before any code of this library is compiled.")]
    internal static void Register()
    {
        if (RuntimeFeature.IsDynamicCodeSupported && AssemblyLoadContext.GetLoadContext(typeof(NumericsLoader).Assembly) is { } context)
            context.Resolving += Find;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "A trimmed program was built with the assembly, and finds it.")]
    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "So was a program in a single file.")]
    private static Assembly? Find(AssemblyLoadContext context, AssemblyName wanted)
    {
        string path = Path.Join(Path.GetDirectoryName(typeof(NumericsLoader).Assembly.Location), Name + ".dll");
        return wanted.Name == Name && Path.IsPathRooted(path) && File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
    }
}
