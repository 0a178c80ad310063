using System.Text.Json;

namespace Rootsmith.Cli.Shell;

/// <summary>How far a claim is established, in words and in JSON.</summary>
internal static class Verdict
{
    public static string Of(Certainty certainty, Certainty claim) =>
        (certainty & claim) == claim ? "proved" : "checked modulo random primes, not proved";

    public static void WriteProved(this Utf8JsonWriter json, Certainty certainty)
    {
        json.WriteStartObject("proved");
        json.WriteBoolean("solutions", (certainty & Certainty.SolutionsProved) != 0);
        json.WriteBoolean("completeness", (certainty & Certainty.CompletenessProved) != 0);
        json.WriteEndObject();
    }
}
