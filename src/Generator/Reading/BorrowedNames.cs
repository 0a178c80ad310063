using Microsoft.CodeAnalysis;
using Rootsmith.Model;

namespace Rootsmith.Reading;

/// <summary>Finds <see cref="TargetType.Borrowed"/>.</summary>
internal static class BorrowedNames
{
    public static IEnumerable<string> Of(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation) =>
        RealNames.Wishes.Where(name => IsInherited(name, type, compilation) || IsUsedFromOutside(name, type, compilation, cancellation));

    private static bool IsInherited(string name, INamedTypeSymbol type, Compilation compilation)
    {
        for (INamedTypeSymbol? parent = type.BaseType; parent is not null; parent = parent.BaseType)
        {
            if (parent.GetMembers(name).Any(member => compilation.IsSymbolAccessibleWithin(member, type)))
                return true;
        }

        return false;
    }

    // The generated members do not exist yet, so whatever the name finds at the start of the type is the user's.
    private static bool IsUsedFromOutside(string name, INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation) =>
        type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax(cancellation)).Any(part =>
            part.DescendantTokens().Any(token => token.ValueText == name)
            && !compilation.GetSemanticModel(part.SyntaxTree).LookupSymbols(part.SpanStart, name: name).IsEmpty);
}
