using Rootsmith.Polynomials;
using Rootsmith.Resultants;

namespace Rootsmith;

public sealed partial class Polynomial
{
    /// <summary>
    /// The resultant with respect to a variable: the determinant of the Sylvester matrix, a polynomial in the other variables.
    /// It is 0 when either polynomial is 0, and otherwise 1 when the variable occurs in neither.
    /// </summary>
    /// <exception cref="LimitExceededException">A degree, or the result, is too large.</exception>
    public static Polynomial Resultant(Polynomial f, Polynomial g, string variable, CancellationToken cancellationToken = default)
    {
#if NET
        ArgumentNullException.ThrowIfNull(f);
        ArgumentNullException.ThrowIfNull(g);
        ArgumentException.ThrowIfNullOrWhiteSpace(variable);
#endif
        return f.IsZero || g.IsZero
            ? Zero
            : new SylvesterPair(f, f.Degree(variable), g, g.Degree(variable), variable, cancellationToken).Resultant(cancellationToken);
    }

    /// <summary>
    /// The discriminant with respect to a variable: <c>b^2 - 4*a*c</c> for <c>a*x^2 + b*x + c</c>. It is 1 at degree 1,
    /// and 0 when the variable does not occur.
    /// </summary>
    /// <exception cref="LimitExceededException">A degree, or the result, is too large.</exception>
    public static Polynomial Discriminant(Polynomial f, string variable, CancellationToken cancellationToken = default)
    {
#if NET
        ArgumentNullException.ThrowIfNull(f);
        ArgumentException.ThrowIfNullOrWhiteSpace(variable);
#endif
        int n = f.Degree(variable);
        if (n < 2)
            return n == 1 ? One : Zero;

        // With the two partial derivatives of the homogeneous form, the leading coefficient need not be divided out.
        Polynomial first = f.Derivative(variable), second = (n * f) - (Variable(variable) * first);
        Polynomial resultant = new SylvesterPair(first, n - 1, second, n - 1, variable, cancellationToken).Resultant(cancellationToken);
        return resultant.Scale(new Rational(n % 4 < 2 ? 1 : -1, BigInteger.Pow(n, n - 2)), Budget.Cancellable(cancellationToken));
    }
}
