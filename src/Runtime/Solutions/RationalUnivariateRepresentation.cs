using System.Collections.ObjectModel;
using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Lifting;
using Rootsmith.Plans;
using Rootsmith.Polynomials;
using Rootsmith.Solutions;
using Rootsmith.Univariate;

namespace Rootsmith;

/// <summary>
/// All solutions through one variable. Each root of <see cref="MinimalPolynomial"/> gives one solution, at which an unknown is its
/// numerator over <see cref="Denominator"/>. A square root in the system counts here as one more unknown, with both of its signs.
/// An angle a counts as the two unknowns <c>cos(a)</c> and <c>sin(a)</c>.
/// </summary>
public sealed partial class RationalUnivariateRepresentation
{
    private readonly IntegerRur _rur;
    private readonly Signature _system;

    internal RationalUnivariateRepresentation(IntegerRur rur, Signature system) => (_rur, _system) = (rur, system);

    /// <summary>The name of the variable: <c>t</c>, or else the first of <c>t1</c>, <c>t2</c>, ... that no unknown has.</summary>
    public string Variable => field ??= FreshName.From("t", Names);

    /// <summary>The linear form in the unknowns that the variable stands for. It differs from one solution to the next.</summary>
    public Polynomial SeparatingElement =>
        field ??= Polynomial.Sum([.. Names.Zip(_rur.SeparatingForm, (name, weight) => weight * Polynomial.Variable(name))]);

    /// <summary>The square-free polynomial of the separating element, with coprime integer coefficients.</summary>
    public Polynomial MinimalPolynomial => field ??= Polynomial.FromCoefficients(Variable, _rur.Minimal, BigInteger.One);

    /// <summary>The derivative of <see cref="MinimalPolynomial"/>.</summary>
    public Polynomial Denominator =>
        field ??= Polynomial.FromCoefficients(Variable, new IntegerPolynomial(_rur.Minimal).Derivative(), BigInteger.One);

    /// <summary>The numerator of each unknown, by name.</summary>
    public IReadOnlyDictionary<string, Polynomial> Numerators => field ??= ByName(_rur.Coordinates, default);

    private string[] Names => field ??= [.. _system.Unknowns, .. _system.Radicals];

    /// <summary>
    /// Each unknown as a polynomial in the variable, with no denominator. The coefficients are longer than those of
    /// <see cref="Numerators"/> by a factor of about the number of solutions.
    /// </summary>
    public IReadOnlyDictionary<string, Polynomial> ShapeForm(CancellationToken cancellationToken = default)
    {
        var work = new WorkContext(cancellationToken);
        return ByName(ReconstructionLoop.Run(new ShapeProblem(_rur.Minimal, _rur.Coordinates[..Names.Length]), work)!, work);
    }

    /// <summary>The representation as equations, one on each line.</summary>
    public override string ToString() => string.Join('\n', [
        $"{Variable} = {SeparatingElement}",
        $"{MinimalPolynomial} = 0",
        .. Names.Select(name => $"{name} = ({Numerators[name]}) / ({Denominator})")]);

    private ReadOnlyDictionary<string, Polynomial> ByName(ScaledVector[] vectors, WorkContext work)
    {
        var polynomials = new OrderedDictionary<string, Polynomial>();
        foreach (var (name, vector) in Names.Zip(vectors))
            polynomials[name] = Polynomial.FromCoefficients(Variable, vector.Numerators, vector.Denominator, work.Cancellation);
        return new(polynomials);
    }
}
