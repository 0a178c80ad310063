using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Planning;

namespace Rootsmith;

public sealed partial class PolynomialSystem
{
    /// <summary>
    /// The reduced Gröbner basis of the equations. Conditions with <c>!=</c> and denominators saturate the ideal; inequalities
    /// play no part. Square roots stay in the coefficients. A system that names a prime has its basis over that field.
    /// </summary>
    /// <param name="order"><c>auto</c>, <c>lex</c>, <c>grevlex</c>, or blocks such as <c>x>y>>u>v</c>.</param>
    /// <param name="options">Cancellation, threads, progress, and the claims to try to prove.</param>
    /// <exception cref="InvalidInputException">The order is wrong, or parameters await <see cref="Substitute"/>.</exception>
    /// <exception cref="LimitExceededException">The computation passes a limit.</exception>
    public GroebnerBasis GroebnerBasis(string order = "auto", SolveOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(order);
        TermOrder? parsed = TermOrder.Parse(Definition.Signature.ExpandOrder(order), Definition.Unknowns);
        if (Definition.Parameters.Length > 0)
        {
            throw new InvalidInputException(
                ErrorIds.ParameterValues,
                $"A basis needs values for {string.Join(", ", Definition.Parameters)}. Substitute them, or declare them as unknowns.");
        }

        return Rootsmith.GroebnerBasis.Find(new Ideal(Definition, options.CancellationToken), Definition.Characteristic, parsed, options);
    }
}
