using System.Text.Json.Serialization;
using Rootsmith.Serialization;

namespace Rootsmith;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class ClosedForm;

[JsonConverter(typeof(SolverJsonConverter))]
public sealed partial class RegionMap;
