using System.Text.Json;
using Rootsmith.Solutions;

namespace Rootsmith.Serialization;

internal sealed class ComplexSolutionJson(bool isDerived)
    : SolutionJson<ComplexSolution, ComplexAlgebraicNumber>(ComplexAlgebraicNumberJson.Instance, isDerived)
{
    protected override void WriteMembers(Utf8JsonWriter writer, ComplexSolution value) =>
        WriteMembers(writer, value.Names, value.Values, value.Multiplicity);

    protected override ComplexSolution Create(UnknownNames names, ComplexAlgebraicNumber[] values, int multiplicity) =>
        new(names, values, multiplicity);
}
