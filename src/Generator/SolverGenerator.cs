using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Rootsmith.Compiling;
using Rootsmith.Emission;
using Rootsmith.Model;
using Rootsmith.Plans;
using Rootsmith.Reading;

namespace Rootsmith;

/// <summary>Writes a solver into each type that is marked <c>[PolynomialSystem]</c> or <c>[SpectralFactorization]</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class SolverGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var settings = context.AnalyzerConfigOptionsProvider.Select(static (options, _) => BuildSettings.Read(options.GlobalOptions));
        var surroundings = settings.Combine(context.AdditionalTextsProvider.Collect());

        foreach (string attribute in DeclarationReader.Attributes)
        {
            var requests = context.SyntaxProvider
                .ForAttributeWithMetadataName(attribute, static (node, _) => node is TypeDeclarationSyntax, DeclarationReader.Read)
                .Combine(surroundings)
                .Select(static (pair, cancellation) => Request.Resolve(pair.Left, pair.Right.Left, pair.Right.Right, cancellation));

            // The costly step sees the family alone, so moving or renaming its type does not plan again.
            var compiled = requests
                .Select(static (request, _) => request.Family)
                .Where(static family => family is not null)
                .Select(static (family, cancellation) => RecentFamilies.Compile(family!, cancellation))
                .WithTrackingName("Plan")
                .Collect();

            var outcomes = requests.Combine(compiled).Select(static (pair, _) => Outcome.Of(pair.Left, pair.Right));

            // Only the diagnostics depend on where the declaration stands.
            var sources = outcomes
                .Select(static (outcome, _) => outcome.Solver)
                .Where(static solver => solver is not null)
                .Select(static (solver, _) => (solver!.Target.HintName, Text: SolverEmitter.Emit(solver)))
                .WithTrackingName("Emit");

            var placeholders = outcomes
                .Where(static outcome => outcome.Solver is null && PlaceholderEmitter.CanWrite(outcome.Request.Declaration))
                .Select(static (outcome, _) => (outcome.Request.Declaration.Target, outcome.Request.Family));

            context.RegisterSourceOutput(sources, static (output, source) => output.AddSource(source.HintName, source.Text));
            context.RegisterSourceOutput(placeholders, static (output, failed) =>
                output.AddSource(failed.Target.HintName, PlaceholderEmitter.Emit(failed.Target, failed.Family, output.CancellationToken)));
            context.RegisterSourceOutput(outcomes, Reporter.Report);
        }
    }
}
