using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Rootsmith.Language;
using Rootsmith.Model;

namespace Rootsmith.Reading;

/// <summary>Turns an attribute into a <see cref="Declaration"/>.</summary>
internal static class DeclarationReader
{
    private const string PolynomialSystem = "Rootsmith.PolynomialSystemAttribute";
    private const string SpectralFactorization = "Rootsmith.SpectralFactorizationAttribute";

    public static IReadOnlyList<string> Attributes { get; } = [PolynomialSystem, SpectralFactorization];

    public static Declaration Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var type = (INamedTypeSymbol)context.TargetSymbol;
        AttributeData attribute = context.Attributes[0];
        Location place = (attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) ?? context.TargetNode).GetLocation();
        LanguageVersion version = ((CSharpParseOptions)context.TargetNode.SyntaxTree.Options).LanguageVersion;
        TargetType target = TargetType.From(type) with
        {
            HasOwnDeconstruct = HasOwnDeconstruct(context.SemanticModel.Compilation, cancellation),
            Borrowed = new(BorrowedNames.Of(type, context.SemanticModel.Compilation, cancellation)),
            HasOverloadPriorities = version >= LanguageVersion.CSharp13,
        };
        var declaration = new Declaration(target, place)
        {
            Order = Named(attribute, "Order") as string ?? "auto",
            ClosedForm = Named(attribute, "ClosedForm") as string,
        };

        if ((CheckType(context.TargetNode) ?? CheckIsOnlyFamily(type, attribute) ?? CheckLanguage(version)) is { } error)
            return declaration with { Error = error };
        return NameOf(attribute) == PolynomialSystem ? ReadSystem(declaration, attribute) : ReadSpectrum(declaration, attribute);
    }

    private static Declaration ReadSystem(Declaration declaration, AttributeData attribute)
    {
        string? text = attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: string given }] ? given : null;
        string? file = Named(attribute, "File") as string;
        if (text is null != file is null)
            return declaration with { Text = text, File = file };

        string message = text is null
            ? "The attribute has no system. Give its text as a constant string, or name a file with File = \"system.poly\"."
            : "The attribute has both a text and a File. Remove one of them.";
        return declaration with { Error = new Problem(ErrorIds.SourceOfSystem, message) };
    }

    private static Declaration ReadSpectrum(Declaration declaration, AttributeData attribute)
    {
        var spectrum = new SpectralFamily(Named(attribute, "Degree") as int? ?? 0, Named(attribute, "Discrete") is true);
        if (spectrum.Degree >= 1 && spectrum.Degree <= spectrum.MaxDegree)
            return declaration with { Spectrum = spectrum };

        string message = $"Set Degree to a number from 1 to {spectrum.MaxDegree}. Each degree doubles the number of solutions; "
            + "the Rootsmith.Control package factors spectra of higher degree in floating point.";
        return declaration with { Error = new Problem(ErrorIds.InvalidDegree, message, Argument: "Degree") };
    }

    // Generated code holds its text and its tables in raw UTF-8 literals.
    private static Problem? CheckLanguage(LanguageVersion version) => version >= LanguageVersion.CSharp11 ? null : new(
        ErrorIds.LanguageTooOld,
        $"A generated solver needs C# 11 or later, and this project uses C# {version.ToDisplayString()}. Remove or raise its LangVersion.");

    // The generated types do not exist yet, so they are recognised by name.
    private static bool HasOwnDeconstruct(Compilation compilation, CancellationToken cancellation) => compilation
        .GetSymbolsWithName("Deconstruct", SymbolFilter.Member, cancellation)
        .OfType<IMethodSymbol>()
        .Any(method => method is { IsExtensionMethod: true, Parameters: [{ Type.Name: "RealSolution" or "ComplexSolution" }, ..] });

    private static Problem? CheckType(SyntaxNode target)
    {
        foreach (var type in target.AncestorsAndSelf().OfType<TypeDeclarationSyntax>())
        {
            string name = type.Identifier.ValueText;
            if (type.Modifiers.Any(SyntaxKind.FileKeyword))
                return new(
                    ErrorIds.TypeNotPartial,
                    $"The solver is written into another file, so '{name}' cannot be 'file'. Make it 'internal'.");
            if (!type.Modifiers.Any(SyntaxKind.PartialKeyword))
                return new(
                    ErrorIds.TypeNotPartial,
                    $"The solver is written into another part of '{name}'. Add 'partial' to its declaration.");
        }

        return null;
    }

    private static Problem? CheckIsOnlyFamily(INamedTypeSymbol type, AttributeData attribute)
    {
        SyntaxReference? first =
            type.GetAttributes().FirstOrDefault(other => Attributes.Contains(NameOf(other)))?.ApplicationSyntaxReference;
        SyntaxReference? own = attribute.ApplicationSyntaxReference;
        return first?.SyntaxTree == own?.SyntaxTree && first?.Span == own?.Span
            ? null
            : new(ErrorIds.SecondFamily, $"'{type.Name}' declares a family already. Give this one a type of its own.");
    }

    private static string? NameOf(AttributeData attribute) => attribute.AttributeClass?.ToDisplayString();

    private static object? Named(AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value is { Kind: TypedConstantKind.Primitive } constant
            ? constant.Value
            : null;
}
