using Rootsmith.Declarations;
using Rootsmith.Families;
using Rootsmith.Language;
using Rootsmith.Spectra;

namespace Rootsmith.Emission;

/// <summary>All that the emitted code depends on.</summary>
internal sealed record Solver(TargetType Target, CompiledFamily Compiled, SpectralFamily? Spectrum)
{
    public SystemDefinition System => Compiled.System!;
}
