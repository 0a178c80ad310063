using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rootsmith.Serialization;

/// <summary>
/// Stores <see cref="Rational"/> and <see cref="Polynomial"/> as JSON. They name it in an attribute, so it needs no registration;
/// it is public for the code that System.Text.Json generates.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AlgebraJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => For(typeToConvert);

    private static JsonConverter? For(Type type) =>
        type == typeof(Rational) ? new RationalJson() : type == typeof(Polynomial) ? PolynomialJson.Instance : null;
}
