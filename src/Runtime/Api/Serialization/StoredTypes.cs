using System.Text.Json.Serialization;
using Rootsmith.Serialization;

namespace Rootsmith;

// The attributes stand here so that the layers below know nothing of JSON.
[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class AlgebraicNumber;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class ComplexAlgebraicNumber;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class ExactAngle;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class Optimum;

[JsonConverter(typeof(SolverJsonConverter))]
public partial class RealSolution;

[JsonConverter(typeof(SolverJsonConverter))]
public partial class ComplexSolution;

[JsonConverter(typeof(SolverJsonConverter))]
public partial class SolveResult;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class SolveResult<TReal, TComplex>;
