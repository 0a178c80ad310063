using System.Text.Json;
using Rootsmith.Basics;
using Rootsmith.Polynomials;

namespace Rootsmith.Serialization;

/// <summary>A polynomial is its variables and its terms, so that any name will do and the parser's limits do not apply.</summary>
internal sealed class PolynomialJson() : StoredForm<Polynomial>("polynomial")
{
    // A writer on a stream holds all text until it is flushed, and a closed form can run to a gigabyte.
    private const int MostPendingBytes = 1 << 20;

    public static PolynomialJson Instance { get; } = new();

    protected override void WriteMembers(Utf8JsonWriter writer, Polynomial value)
    {
        WriteStrings(writer, "variables", value.Variables);
        writer.WriteStartArray("terms");
        foreach (var (exponents, coefficient) in value.Terms)
        {
            writer.WriteStartArray();
            RationalJson.Write(writer, coefficient);
            foreach (int exponent in exponents)
                writer.WriteNumberValue(exponent);
            writer.WriteEndArray();
            if (writer.BytesPending > MostPendingBytes)
                writer.Flush();
        }

        writer.WriteEndArray();
    }

    protected override Polynomial ReadMembers(JsonElement json, WorkContext work)
    {
        string[] variables = Strings(json, "variables");
        if (variables.Any(string.IsNullOrWhiteSpace) || variables.Distinct().Count() < variables.Length)
            throw Damaged("each variable needs a name of its own");
        Term[] terms = Items(json, "terms", term => ReadTerm(term, variables.Length, work));

        // Like terms are never written, but they are added if they occur. Each sum may be as long as all the coefficients together.
        long sums = terms.Length - terms.DistinctBy(term => term.Exponents, ExponentComparer.Instance).Count();
        work.Meter?.Charge(((long)variables.Length * variables.Length) + (sums * terms.Sum(term => (long)term.Coefficient.BitLength) / 8));
        return Polynomial.FromTerms(variables, terms);
    }

    private Term ReadTerm(JsonElement term, int variables, WorkContext work)
    {
        if (term.GetArrayLength() != 1 + variables)
            throw Damaged($"a term is a coefficient and an exponent for each variable, {1 + variables} items in all");
        int[] exponents = [.. term.EnumerateArray().Skip(1).Select(exponent => exponent.GetInt32())];
        return Array.Exists(exponents, exponent => exponent < 0) || ExponentComparer.Degree(exponents) > int.MaxValue
            ? throw Damaged("an exponent is negative or too large")
            : new(exponents, RationalJson.Read(term[0], work));
    }
}
