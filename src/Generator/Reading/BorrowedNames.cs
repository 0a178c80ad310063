using Microsoft.CodeAnalysis;
using Rootsmith.Model;

namespace Rootsmith.Reading;

/// <summary>Finds <see cref="TargetType.Borrowed"/>.</summary>
internal static class BorrowedNames
{
    public static IEnumerable<string> Of(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation) =>
        DoubleNames.Wishes.Where(name => IsInherited(name, type, compilation)
            || IsInDerivedType(name, type, compilation, cancellation)
            || IsUsedFromOutside(name, type, compilation, cancellation));

    // A member of a derived class would hide the generated one, and the compiler warns of that.
    private static bool IsInDerivedType(string name, INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation) =>
        type is { IsStatic: false, IsSealed: false } && compilation.GetSymbolsWithName(name, SymbolFilter.TypeAndMember, cancellation)
            .Any(member => Ancestors(member.ContainingType).Contains(type, SymbolEqualityComparer.Default));

    private static IEnumerable<INamedTypeSymbol> Ancestors(INamedTypeSymbol? type)
    {
        for (INamedTypeSymbol? parent = type?.BaseType; parent is not null; parent = parent.BaseType)
            yield return parent.OriginalDefinition;
    }

    private static bool IsInherited(string name, INamedTypeSymbol type, Compilation compilation) =>
        Ancestors(type).Any(parent => parent.GetMembers(name).Any(member => compilation.IsSymbolAccessibleWithin(member, type)));

    // The generated members do not exist yet, so whatever the name finds at the start of the type is the user's.
    private static bool IsUsedFromOutside(string name, INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation) =>
        type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation)).Any(part =>
            part.DescendantTokens().Any(token => token.ValueText == name)
            && !compilation.GetSemanticModel(part.SyntaxTree).LookupSymbols(part.SpanStart, name: name).IsEmpty);
}
