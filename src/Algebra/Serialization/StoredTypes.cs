using System.Text.Json.Serialization;
using Rootsmith.Serialization;

namespace Rootsmith;

// The attributes stand here so that the layers below know nothing of JSON.
[JsonConverter(typeof(AlgebraJsonConverter))]
public readonly partial struct Rational;

[JsonConverter(typeof(AlgebraJsonConverter))]
public sealed partial class Polynomial;
