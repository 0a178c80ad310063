using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rootsmith.Serialization;

/// <summary>
/// Stores algebraic numbers, solutions and the other answers as JSON. Those types name it in an attribute, so it needs no registration;
/// it is public for generated code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SolverJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => For(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) => For(typeToConvert);

    private static JsonConverter? For(Type type) => type switch
    {
        _ when type == typeof(ClosedForm) => ClosedFormJson.Instance,
        _ when type == typeof(RegionMap) => RegionMapJson.Instance,
        _ when type == typeof(AlgebraicNumber) => AlgebraicNumberJson.Instance,
        _ when type == typeof(ComplexAlgebraicNumber) => ComplexAlgebraicNumberJson.Instance,
        _ when type == typeof(Optimum) => OptimumJson.Instance,
        _ when type == typeof(ExactAngle) => new AngleJson(),
        _ when type.IsAssignableTo(typeof(RealSolution)) => new RealSolutionJson(isDerived: type != typeof(RealSolution)),
        _ when type.IsAssignableTo(typeof(ComplexSolution)) => new ComplexSolutionJson(isDerived: type != typeof(ComplexSolution)),
        _ when type.IsAssignableTo(typeof(SolveResult)) => new SolveResultJson(),
        _ => null,
    };
}
