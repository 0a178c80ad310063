using Rootsmith.ClosedForms;
using Rootsmith.Language;
using Rootsmith.Work;

namespace Rootsmith;

public sealed partial class PolynomialSystem
{
    /// <summary>Solves the family once, with its parameters left as symbols.</summary>
    /// <param name="variable">The unknown in which to express the others. It must differ from one solution to the next.</param>
    /// <param name="options">Cancellation, threads, progress and the limit on size.</param>
    /// <exception cref="InvalidInputException">
    /// The unknown does not separate the solutions, or the general member of the family has none or infinitely many.
    /// </exception>
    /// <exception cref="LimitExceededException">The result would be too large.</exception>
    public ClosedForm ClosedForm(string variable, ClosedFormOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return new(this, variable, ClosedFormSolver(variable, options.Work).Representation(options.Limit, options.Work));
    }

    /// <summary>The smaller family in which these parameters have values, and the others remain.</summary>
    /// <exception cref="InvalidInputException">A name is not a parameter.</exception>
    public PolynomialSystem Fix(IReadOnlyDictionary<string, Rational> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        SystemDefinition part = Definition with { Parameters = Array.FindAll(Definition.Parameters, values.ContainsKey) };
        _ = InOrder(Parameters.Except(values.Keys).Select(name => KeyValuePair.Create(name, Rational.Zero)).Concat(values).ToDictionary());
        SystemDefinition member = part.Substitute(Array.ConvertAll(part.Parameters, name => values[name]));
        return new(member with { Parameters = [.. Parameters.Except(values.Keys)] }, _solver.Order);
    }

    internal ClosedFormSolver ClosedFormSolver(string variable, WorkContext work) => new(Definition, variable, _solver.Order, work);
}
