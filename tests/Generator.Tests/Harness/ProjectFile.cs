using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Rootsmith.Tests;

/// <summary>An additional file, already decoded; a null text stands for one that cannot be read.</summary>
internal sealed class ProjectFile(string path, SourceText? text) : AdditionalText
{
    public ProjectFile(string path, string text)
        : this(path, SourceText.From(text))
    {
    }

    public override string Path => path;

    public override SourceText? GetText(CancellationToken cancellationToken = default) => text;
}
