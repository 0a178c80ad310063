using Rootsmith.Language;

namespace Rootsmith.Model;

/// <summary>All that the emitted code depends on.</summary>
internal sealed record Solver(TargetType Target, CompiledFamily Compiled, SpectralFamily? Spectrum)
{
    public SystemDefinition System => Compiled.System!;
}
