using Rootsmith.Basics;
using Rootsmith.Roots;
using Rootsmith.Scalars;
using Rootsmith.Univariate;

namespace Rootsmith.AlgebraicNumbers;

/// <summary>
/// A complex number in the form that exact arithmetic works on: a real number, or a rational function at a root above the real axis,
/// or the conjugate of that. Two functions at the same root combine into a third, so the coordinates of one solution stay in one field.
/// </summary>
internal sealed class ComplexElement
{
    private readonly ExactReal? _real;
    private readonly ComplexValue? _value;
    private readonly bool _isConjugate;

    public ComplexElement(ExactReal real) => _real = real;

    public ComplexElement(ComplexValue value, bool isConjugate = false) => (_value, _isConjugate) = (value, isConjugate);

    /// <summary>Whether it is held as a real number. A root from <see cref="RootsOf"/> is real just when it is.</summary>
    public bool IsReal => _value is null;

    public ExactReal Real => _real ?? _value!.Real;

    public ExactReal Imaginary => _value is null ? RationalReal.Zero
        : _isConjugate ? Combination.Of(RationalReal.Zero, Operation.Subtract, _value.Imaginary)
        : _value.Imaginary;

    public ComplexElement Conjugate => _value is null ? this : new(_value, !_isConjugate);

    /// <summary>Every root of a square-free polynomial: the real ones, then each other root beside its conjugate.</summary>
    public static List<ComplexElement> RootsOf(IntegerPolynomial polynomial, WorkContext work)
    {
        var modulus = new BallPolynomial(polynomial);
        var (real, identity) = (RealRoot.FindAll(modulus, work), RootFunction.Identity(modulus));
        List<ComplexElement> roots = [.. real.Select(root => new ComplexElement(FieldElement.At(root, identity)))];
        foreach (ComplexRoot root in AberthSearch.Run(modulus, real, work))
        {
            var upper = new ComplexElement(new ComplexValue(root, identity));
            roots.AddRange(upper, upper.Conjugate);
        }

        return roots;
    }

    /// <summary>A divisor must not be zero.</summary>
    public static ComplexElement Apply(ComplexElement left, Operation operation, ComplexElement right, WorkContext work)
    {
        if (left._real is { } a && right._real is { } b)
            return new(FieldArithmetic.Apply(a.Resolve(work), operation, b.Resolve(work), work));
        ComplexElement field = left._value is null ? right : left;
        if (left.AsFractionAt(field, work) is not { } first || right.AsFractionAt(field, work) is not { } second)
            return Compose(left, operation, right, work);
        RootFunction function = FieldArithmetic.Apply(field._value!.Function.Modulus, first, operation, second, work);
        return function.Numerator.Degree < 0
            ? new(RationalReal.Zero)
            : new(new ComplexValue(field._value.Root, function), field._isConjugate);
    }

    // Each part has the square of the whole number's degree, so the test is on the whole numbers where both have that form.
    public static bool AreEqual(ComplexElement left, ComplexElement right, WorkContext work)
    {
        if (left._value is null || right._value is null)
        {
            return left.HasImaginaryPart(0, work) && right.HasImaginaryPart(0, work)
                && new AlgebraicNumber(left.Real) == new AlgebraicNumber(right.Real);
        }

        return RootEquality.Test(
            left.Annihilator(work), right.Annihilator(work), bits => (left.Approximate(bits, work), right.Approximate(bits, work)), work);
    }

    /// <summary>Asks the value itself, since testing the negative of its part would need the polynomial of that part.</summary>
    public bool HasImaginaryPart(Rational part, WorkContext work) =>
        _value?.Imaginary.IsEqualTo(_isConjugate ? -part : part, work) ?? part.IsZero;

    public ComplexBall? Approximate(int bits, WorkContext work) =>
        _value is null ? _real!.Approximate(bits, work) is { } ball ? new(ball, default) : null
        : _isConjugate ? _value.Approximate(bits, work)?.Conjugate
        : _value.Approximate(bits, work);

    /// <summary>A square-free polynomial that has this number as a root. It is linear for a real number that is a short fraction.</summary>
    public IntegerPolynomial Annihilator(WorkContext work)
    {
        if (_value is not null)
            return _value.Annihilator(work);
        ExactReal resolved = RationalSearch.Guess(_real!, work) is { } guess ? new RationalReal(guess) : _real!.Resolve(work);
        return resolved is RationalReal { Value: var value }
            ? [-value.Numerator, value.Denominator]
            : ((FieldElement)resolved).Function.Annihilator(work);
    }

    // Numbers from different fields: the result is among the roots of the composed polynomial, and enclosures rule out the others.
    private static ComplexElement Compose(ComplexElement left, Operation operation, ComplexElement right, WorkContext work)
    {
        var roots = RootsOf(FieldArithmetic.Annihilator(left.Annihilator(work), operation, right.Annihilator(work), work), work);
        for (int bits = ExactReal.FirstBits; roots.Count > 1; bits = checked(2 * bits))
        {
            if (ComplexCombination.Enclose(left.Approximate(bits, work), operation, right.Approximate(bits, work), bits) is { } result)
                roots.RemoveAll(root => root.Approximate(bits, work) - result is { IsNonzero: true });
        }

        return roots[0];
    }

    /// <summary>This number as a quotient of polynomials at the root of another, or null if it is not seen to lie in that field.</summary>
    private (IntegerPolynomial Top, IntegerPolynomial Bottom)? AsFractionAt(ComplexElement field, WorkContext work)
    {
        if (_value is not null)
            return _value.Root == field._value!.Root && _isConjugate == field._isConjugate ? _value.Function.Fraction : null;
        return RationalSearch.Guess(_real!, work) is { } value ? ([value.Numerator], [value.Denominator]) : null;
    }
}
