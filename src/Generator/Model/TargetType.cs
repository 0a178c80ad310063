using System.Text;
using Microsoft.CodeAnalysis;
using Rootsmith.Basics;
using Rootsmith.Language;

namespace Rootsmith.Model;

/// <summary>The type that receives a solver.</summary>
/// <param name="HintName">The name of the generated file.</param>
/// <param name="Namespace">As C#; null for the global one.</param>
/// <param name="Headers">The declarations that reopen the type, outermost first.</param>
/// <param name="Taken">The type's names, and its methods' signatures, that a generated member could run into.</param>
/// <param name="HasBase">Whether it inherits members that a generated one could hide.</param>
internal sealed record TargetType(
    string HintName,
    string? Namespace,
    EquatableArray<string> Headers,
    EquatableArray<string> Taken,
    bool HasBase)
{
    /// <summary>Whether the project extends solutions with a Deconstruct of its own, which a generated one would hide.</summary>
    public bool HasOwnDeconstruct { get; init; }

    /// <summary>
    /// Those of <see cref="DoubleNames.Wishes"/> that a base or derived type has, or that its code uses for something outside it. A
    /// generated member of that name would change what the code means.
    /// </summary>
    public EquatableArray<string> Borrowed { get; init; } = new([]);

    /// <summary>Whether the project's language version lets one overload be preferred to another.</summary>
    public bool HasOverloadPriorities { get; init; }

    public static TargetType From(INamedTypeSymbol type)
    {
        var nesting = new Stack<INamedTypeSymbol>();
        for (INamedTypeSymbol? level = type; level is not null; level = level.ContainingType)
            nesting.Push(level);

        string? space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        IEnumerable<string> taken = type.GetMembers().Concat(type.TypeParameters).Append(type)
            .Where(member => MemberNames.MayClash(member.Name))
            .Select(member => member is IMethodSymbol method ? Signature(method) : member.Name);
        return new TargetType(
            FileName(type.Name, $"{space}.{string.Join("+", nesting.Select(level => level.MetadataName))}"),
            space,
            new(nesting.Select(Header)),
            new(taken),
            type is { TypeKind: TypeKind.Class, BaseType.SpecialType: not SpecialType.System_Object });
    }

    private static string Header(INamedTypeSymbol type)
    {
        string kind = (type.TypeKind, type.IsRecord) switch
        {
            (TypeKind.Struct, true) => "record struct",
            (TypeKind.Struct, false) => "struct",
            (TypeKind.Interface, _) => "interface",
            (_, true) => "record",
            _ => "class",
        };
        string parameters = string.Join(", ", type.TypeParameters.Select(parameter => Identifiers.EscapeType(parameter.Name)));
        return $"partial {kind} {Identifiers.EscapeType(type.Name)}{(type.Arity == 0 ? "" : $"<{parameters}>")}";
    }

    private static string Signature(IMethodSymbol method) => MemberNames.Signature(
        method.Name,
        method.Parameters.Select(parameter => (parameter.RefKind == RefKind.None ? "" : "ref ") + TypeName(parameter.Type)));

    private static string TypeName(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    // The compiler compares file names without case, and refuses two that are equal.
    private static string FileName(string name, string fullName) =>
        $"{Identifiers.From(name)}.{(uint)SplitMix.HashBytes(Encoding.UTF8.GetBytes(fullName)):x8}.g.cs";
}
