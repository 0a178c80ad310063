using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Rootsmith.AlgebraicNumbers;
using Rootsmith.Basics;
using Rootsmith.Univariate;

namespace Rootsmith.Serialization;

/// <summary>
/// An algebraic number is stored as a square-free polynomial and as its own digits, of which there are enough that no other root rounds
/// to the same. A reader that wants only an approximation takes the digits, and damage to either part leaves no root that fits.
/// </summary>
/// <param name="noun">What messages call the type.</param>
/// <param name="partNames">The members that hold the digits.</param>
internal abstract class RootJson<T>(string noun, params string[] partNames) : StoredForm<T>(noun)
    where T : class
{
    private const int UsualDigits = 17;

    // A coordinate has the same polynomial in every solution of a system, so its roots are isolated once for all of them.
    private readonly ConditionalWeakTable<BigInteger[], T[]> _roots = [];

    protected sealed override void WriteMembers(Utf8JsonWriter writer, T value)
    {
        IntegerPolynomial polynomial = Annihilator(value);
        T[] roots = _roots.GetValue(polynomial.Coefficients, coefficients => RootsOf(coefficients, default));
        int digits = UsualDigits;
        string[] texts = Print(value, digits, default);
        while (Matching(roots, texts, digits, default).Length > 1)
            texts = Print(value, digits *= 2, default);

        foreach (var (name, text) in partNames.Zip(texts))
            writer.WriteString(name, text);
        if (digits != UsualDigits)
            writer.WriteNumber("digits", digits);
        WriteStrings(writer, "polynomial", polynomial.Select(coefficient => ((Rational)coefficient).ToString()));
    }

    protected sealed override T ReadMembers(JsonElement json, WorkContext work)
    {
        string[] texts = Array.ConvertAll(partNames, name => Member(json, name).GetString()!);
        int digits = json.TryGetProperty("digits", out JsonElement count) ? count.GetInt32() : UsualDigits;
        if (digits is < 1 or > Limits.MaxDigits)
            throw Damaged($"'digits' must be from 1 to {Limits.MaxDigits}");

        Rational[] coefficients = Items(json, "polynomial", item => RationalJson.Read(item, work));
        IntegerPolynomial polynomial = Array.ConvertAll(coefficients, coefficient => coefficient.Numerator);
        if (polynomial.Degree is < 1 or > Limits.MaxDegree || !Array.TrueForAll(coefficients, coefficient => coefficient.IsInteger))
            throw Damaged($"the polynomial needs integer coefficients and a degree from 1 to {Limits.MaxDegree}");

        // The digits say where to look. All the roots are isolated only if that fails.
        polynomial = SquareFree.Part(polynomial, work);
        T[] candidates = PrintedRoot.Candidates(polynomial, texts, digits, work) is { } near
            ? Array.ConvertAll(near, Create)
            : RootsOf(polynomial, work);
        return Matching(candidates, texts, digits, work) switch
        {
            [var root] => root,
            [] => throw Damaged("no root of the polynomial has these digits"),
            _ => throw Damaged("several roots of the polynomial have these digits"),
        };
    }

    protected abstract IntegerPolynomial Annihilator(T value);

    protected abstract T[] RootsOf(IntegerPolynomial polynomial, WorkContext work);

    protected abstract T Create(ComplexElement root);

    protected abstract AlgebraicNumber[] Parts(T value);

    private string[] Print(T value, int digits, WorkContext work) =>
        Array.ConvertAll(Parts(value), part => DecimalText.Format(part.Exact, $"G{digits}", CultureInfo.InvariantCulture, work));

    private T[] Matching(T[] roots, string[] texts, int digits, WorkContext work)
    {
        // Doubles, which each root keeps, rule out nearly all the others before any is printed. The tolerance is a unit in the last
        // printed place, or a few in that of a double.
        double[] rough = Array.ConvertAll(texts, text => double.Parse(text, CultureInfo.InvariantCulture));
        double tolerance = Math.Max(Math.Pow(10, 1 - digits), 1e-15);
        return Array.FindAll(
            roots, root => !Parts(root).Zip(rough, IsFar).Contains(true) && Print(root, digits, work).SequenceEqual(texts));

        bool IsFar(AlgebraicNumber part, double printed) =>
            double.IsNormal(printed) && Math.Abs((part.ToDouble(work) / printed) - 1) > tolerance;
    }
}
