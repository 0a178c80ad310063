using Rootsmith.Language;

namespace Rootsmith.Model;

/// <summary>An argument of a generated method: one parameter of the system, or a matrix or vector of them.</summary>
/// <param name="Name">As declared in the system.</param>
/// <param name="Identifier">Its name in C#, not yet escaped.</param>
/// <param name="Shape">Null for a single number.</param>
internal sealed record Argument(string Name, string Identifier, MatrixShape? Shape)
{
    /// <summary>Its type, when a single number has the first of these types and an entry of a matrix the second.</summary>
    public string Type(string number, string entry) => Shape is null ? number : Shape.IsVector ? $"{entry}[]" : $"{entry}[,]";

    /// <summary>An expression for each value, row by row. The first checks the shape, and none allocates.</summary>
    public IEnumerable<string> Values()
    {
        string name = Identifiers.Escape(Identifier);
        if (Shape is not { Rows: var rows, Columns: var columns })
            return [name];
        string check =
            $"{Types.Services}.MatrixArguments.Checked({name}, {rows}{(Shape.IsVector ? "" : $", {columns}")}, \"{Identifier}\")";
        return Enumerable.Range(0, Shape.Size)
            .Select(k => $"{(k == 0 ? check : name)}[{(Shape.IsVector ? $"{k}" : $"{k / columns}, {k % columns}")}]");
    }
}
