using System.Runtime.CompilerServices;
using Rootsmith.Polynomials;

namespace Rootsmith.NumberFields;

/// <summary>Between <see cref="Polynomial"/> and the dense vectors of a tower.</summary>
internal static class TowerNotation
{
    /// <summary>The reduced element; no variable but the generators may occur.</summary>
    public static Rational[] ReadElement(this ExactTower ring, Polynomial element)
    {
        CheckVariables(ring.Tower, element, null);
        return Element(ring, ring.Tower.Height, element.TermsIn(ring.Tower.Names));
    }

    /// <summary>The reduced polynomial in one more variable, with no zeros at the top.</summary>
    public static Rational[] Read(this ExactTower ring, Polynomial f, string variable)
    {
        CheckVariables(ring.Tower, f, variable);
        return ring.Trim(Coefficients(ring, ring.Tower.Height, f.TermsIn([.. ring.Tower.Names, variable])));
    }

    /// <summary>The normal form of a polynomial in the generators and any other variables.</summary>
    public static Polynomial NormalForm(this ExactTower ring, Polynomial f)
    {
        Tower tower = ring.Tower;
        string[] names = [.. tower.Names, .. f.Variables.Except(tower.Names)];
        Term[] terms = f.TermsIn(names);
        if (Array.TrueForAll(terms, term => Index(tower, tower.Height, term) >= 0))
            return f;

        return Polynomial.FromTerms(names, terms
            .GroupBy(term => term.Exponents[tower.Height..], ExponentComparer.Instance)
            .SelectMany(group => Terms(tower, Element(ring, tower.Height, [.. group]), _ => group.Key)));
    }

    public static Polynomial WriteElement(this Tower tower, Rational[] element) =>
        Polynomial.FromTerms(tower.Names, Terms(tower, element, _ => []));

    public static Polynomial Write(this Tower tower, Rational[] f, string variable) =>
        Polynomial.FromTerms([.. tower.Names, variable], Terms(tower, f, power => [power]));

    private static void CheckVariables(Tower tower, Polynomial f, string? variable)
    {
        if (tower.Names.Contains(variable))
            throw new InvalidInputException(
                ErrorIds.NotOverTheField, $"'{variable}' is a generator of the field. Choose another variable.");
        if (f.Variables.FirstOrDefault(name => name != variable && !tower.Names.Contains(name)) is not { } stray)
            return;

        string field = "Q" + string.Concat(tower.Names.Select(name => $"({name})"));
        throw new InvalidInputException(ErrorIds.NotOverTheField, variable is null
            ? $"'{stray}' is not a generator of {field}, so this is not an element of the field."
            : $"'{stray}' is neither the variable '{variable}' nor a generator of {field}.");
    }

    private static Rational[] Coefficients(ExactTower ring, int level, Term[] terms)
    {
        int size = ring.Tower.Sizes[level], degree = terms.Length == 0 ? -1 : terms.Max(term => term.Exponents[level]);
        if (degree > SolverLimits.MaxDegree)
            throw new LimitExceededException(
                ErrorIds.DegreeTooHigh, $"The degree {degree} is above {SolverLimits.MaxDegree}, which is the limit.");
        SolverLimits.CheckMemory((degree + 1L) * size * Unsafe.SizeOf<Rational>(), "A polynomial over this field");

        var f = new Rational[(degree + 1) * size];
        foreach (var group in terms.GroupBy(term => term.Exponents[level]))
            Element(ring, level, [.. group]).CopyTo(f, group.Key * size);
        return f;
    }

    private static Rational[] Element(ExactTower ring, int level, Term[] terms)
    {
        ring.Cancellation.ThrowIfCancellationRequested();
        var element = new Rational[ring.Tower.Sizes[level]];
        foreach (Term term in terms)
        {
            if (Index(ring.Tower, level, term) is not (>= 0 and var index))
                return ring.Divide(level - 1, Coefficients(ring, level - 1, terms), ring.Tower.Defining[level - 1]).Remainder;
            element[index] = term.Coefficient;
        }

        return element;
    }

    /// <summary>The position of a term in an element of this level, or -1 when a power is too high for that.</summary>
    private static int Index(Tower tower, int level, Term term)
    {
        int index = 0;
        for (int k = 0; k < level; k++)
        {
            if (term.Exponents[k] >= tower.Degree(k))
                return -1;
            index += term.Exponents[k] * tower.Sizes[k];
        }

        return index;
    }

    private static IEnumerable<Term> Terms(Tower tower, Rational[] f, Func<int, int[]> otherExponents)
    {
        for (int i = 0; i < f.Length; i++)
        {
            if (f[i].IsZero)
                continue;

            int[] exponents = [.. new int[tower.Height], .. otherExponents(i / tower.Size)];
            for (int k = 0; k < tower.Height; k++)
                exponents[k] = i / tower.Sizes[k] % tower.Degree(k);
            yield return new Term(exponents, f[i]);
        }
    }
}
