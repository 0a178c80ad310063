using System.Text.Json;
using Rootsmith.Matrices;

namespace Rootsmith.Control;

/// <summary>
/// Reads the fields that <see cref="StoredWriter"/> writes. A damaged one is a <see cref="JsonException"/> that names it.
/// </summary>
internal sealed class StoredReader(JsonElement stored, string type, JsonSerializerOptions options)
{
    public JsonException Damaged(string name, string problem) => new($"{name} in the stored {type} {problem}.");

    public bool IsNull(string name) => Field(stored, name).ValueKind == JsonValueKind.Null;

    /// <summary>A positive number, which may be infinite.</summary>
    public double Positive(string name)
    {
        JsonElement field = Field(stored, name);
        double value = field.ValueKind == JsonValueKind.String && field.ValueEquals(StoredWriter.Infinity)
            ? double.PositiveInfinity
            : Number(field, name);
        return value > 0 ? value : throw Damaged(name, "must be positive");
    }

    public double[] Numbers(string name, int? count = null) => Numbers(Field(stored, name), name, count);

    /// <summary>A matrix that lies row after row in one list, and has this many rows or columns.</summary>
    public double[] Rows(string name, int states) =>
        Numbers(name) is var entries && entries.Length % states == 0
            ? entries : throw Damaged(name, $"must have a multiple of {states} entries");

    public double[,] Square(string name)
    {
        double[,] matrix = Matrix(name, null);
        return matrix.GetLength(0) == matrix.GetLength(1) ? matrix : throw Damaged(name, "must be square");
    }

    public double[,] Matrix(string name, int? rowCount)
    {
        JsonElement[] rows = Items(Field(stored, name), name, rowCount);
        int columns = Items(rows[0], name, null).Length;
        return Dense.ToArray([.. rows.SelectMany(row => Numbers(row, name, columns))], columns);
    }

    public Complex[] Complexes(string name, int count) => Array.ConvertAll(Items(Field(stored, name), name, count), item =>
        new Complex(Number(Field(item, nameof(Complex.Real)), name), Number(Field(item, nameof(Complex.Imaginary)), name)));

    private JsonElement Field(JsonElement owner, string name)
    {
        if (owner.ValueKind == JsonValueKind.Object)
        {
            string written = options.PropertyNamingPolicy?.ConvertName(name) ?? name;
            var comparison = options.PropertyNameCaseInsensitive ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
            foreach (JsonProperty property in owner.EnumerateObject())
            {
                if (property.Name.Equals(written, comparison))
                    return property.Value;
            }
        }

        throw Damaged(name, "is missing");
    }

    private JsonElement[] Items(JsonElement list, string name, int? count) =>
        list.ValueKind != JsonValueKind.Array || list.GetArrayLength() == 0 ? throw Damaged(name, "must be a list that is not empty")
        : count is not null && list.GetArrayLength() != count
            ? throw Damaged(name, $"has {list.GetArrayLength()} entries where {count} belong")
        : [.. list.EnumerateArray()];

    private double[] Numbers(JsonElement list, string name, int? count) =>
        Array.ConvertAll(Items(list, name, count), item => Number(item, name));

    private double Number(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double value) && double.IsFinite(value)
            ? value
            : throw Damaged(name, "holds something that is not a finite number");
}
