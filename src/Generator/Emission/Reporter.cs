using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Rootsmith.Compiling;
using Rootsmith.Model;
using Rootsmith.Reading;

namespace Rootsmith.Emission;

/// <summary>Reports each problem at the narrowest place that can be found for it.</summary>
internal static class Reporter
{
    public static void Report(SourceProductionContext output, Outcome outcome)
    {
        var remarks = (outcome.Solver?.System.Warnings ?? [])
            .Select(warning => new Problem(warning.Id, warning.Message, Span: warning.Span));
        foreach (Problem problem in outcome.Problems.Concat(remarks))
        {
            var (place, remark) = Locate(problem, outcome.Request, output.CancellationToken);
            output.ReportDiagnostic(Diagnostic.Create(Descriptors.For(problem.Id), place, problem.Message + remark));
        }
    }

    private static (Location Place, string Remark) Locate(Problem problem, Request request, CancellationToken cancellation)
    {
        if (problem.Span is { } inFile && request.Path is { } path)
        {
            var start = new LinePosition(inFile.Line - 1, inFile.Column - 1);
            var lines = new LinePositionSpan(start, new LinePosition(start.Line, start.Character + inFile.Length));
            return (Location.Create(path, new TextSpan(inFile.Start, inFile.Length), lines), "");
        }

        Location whole = request.Declaration.Attribute;
        SyntaxTree tree = whole.SourceTree!;
        var attribute = tree.GetRoot(cancellation).FindNode(whole.SourceSpan) as AttributeSyntax;
        ExpressionSyntax? argument = attribute?.ArgumentList?.Arguments
            .FirstOrDefault(candidate => candidate.NameEquals?.Name.Identifier.ValueText == problem.Argument)?.Expression;

        if (problem.Span is not { } span || argument is null)
            return ((problem.Argument is null ? attribute?.Name : argument)?.GetLocation() ?? whole, "");
        return LiteralMap.Locate(argument, request.Family!.Text, span) is { } inside
            ? (Location.Create(tree, inside), "")
            : (argument.GetLocation(), $" (Line {span.Line}, column {span.Column} of the text.)");
    }
}
