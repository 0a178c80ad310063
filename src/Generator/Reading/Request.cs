using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Rootsmith.Model;

namespace Rootsmith.Reading;

/// <summary>A declaration with its text found, wherever that was.</summary>
/// <param name="Declaration">The declaration.</param>
/// <param name="Family">What to plan; null after an error.</param>
/// <param name="Path">The file that the text is from, if any.</param>
/// <param name="Problems">Those found so far.</param>
internal sealed record Request(Declaration Declaration, Family? Family, string? Path, EquatableArray<Problem> Problems)
{
    public static Request Resolve(
        Declaration declaration,
        BuildSettings settings,
        ImmutableArray<AdditionalText> files,
        CancellationToken cancellation)
    {
        if (declaration.Error is { } error)
            return Refuse(error);
        if (declaration.File is not { } name)
            return Accept(declaration.Text ?? declaration.Spectrum!.Text(), null);

        return SystemFiles.Find(name, settings.ProjectDirectory, files) switch
        {
            [var file] => SystemFiles.Read(file, cancellation) is { } text
                ? Accept(text, file.Path)
                : RefuseFile($"'{name}' is listed in AdditionalFiles, but cannot be read. Check that it exists, and save it as UTF-8."),
            [] => RefuseFile(
                $"'{name}' is not among the project's additional files. Add <AdditionalFiles Include=\"{name}\" /> to an ItemGroup."),
            var several =>
                RefuseFile($"'{name}' could be {string.Join(" or ", several.Select(file => file.Path))}. Give more of its path."),
        };

        Request Accept(string text, string? path) =>
            new(declaration, new Family(text, declaration.Order, settings.WorkLimit, declaration.ClosedForm), path, Warnings());

        EquatableArray<Problem> Warnings() => new(settings.Warning is { } warning ? [warning] : []);

        Request Refuse(Problem problem) => new(declaration, null, null, new([problem]));

        Request RefuseFile(string message) => Refuse(new Problem(ErrorIds.FileNotFound, message, Argument: "File"));
    }
}
