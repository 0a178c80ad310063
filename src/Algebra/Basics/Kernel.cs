using System.Runtime.CompilerServices;

namespace Rootsmith.Basics;

internal static class Kernel
{
    /// <summary>AggressiveOptimization, which netstandard2.0 has no name for. A first call must not run these loops unoptimised.</summary>
    public const MethodImplOptions Hot = (MethodImplOptions)512;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
