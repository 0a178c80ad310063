using Rootsmith.Basics;
using Rootsmith.ClosedForms;
using Rootsmith.Language;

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

    internal ClosedFormSolver ClosedFormSolver(string variable, WorkContext work) => new(Definition, variable, Family.Order, work);
}
