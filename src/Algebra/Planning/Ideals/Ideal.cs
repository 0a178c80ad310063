using Rootsmith.Basics;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Modular;

namespace Rootsmith.Planning;

/// <summary>
/// A system as equations alone. A condition q != 0 on the unknowns becomes q z = 1 in a hidden variable z, which removes
/// just the solutions where q vanishes, and changes neither the multiplicity nor the dimension of the rest.
/// </summary>
internal sealed class Ideal
{
    public Ideal(SystemDefinition system, CancellationToken cancellation = default)
    {
        (System, Signature) = (system, system.Signature);
        string[] visible = [.. system.Unknowns, .. system.Radicals];
        ILookup<bool, Polynomial> conditions =
            system.NonZero.ToLookup(condition => condition.IsZero || condition.Variables.Any(visible.Contains));
        Polynomial[] inverted = [.. ConditionProducts.Of(conditions[true], cancellation)];
        string[] inverses = [.. inverted.Select((_, i) => $"1/#{i + 1}")];

        (UnknownCount, VisibleCount, Variables) = (system.Unknowns.Length, visible.Length, [.. visible, .. inverses]);
        Equations = [.. system.Equations, .. inverted.Select((condition, i) => (condition * Polynomial.Variable(inverses[i])) - 1)];
        Generators = Array.ConvertAll(Equations, Convert);
        Conditions = [.. conditions[false].Where(condition => !condition.IsConstant).Select(Convert)];
        Coordinates =
            [.. visible.Select(Polynomial.Variable).Concat(system.SelectingPolynomials()).Select(Convert)];
        Seed = Hash([.. Generators, .. Conditions, .. Coordinates], cancellation);

        ParametricPolynomial Convert(Polynomial polynomial)
        {
            cancellation.ThrowIfCancellationRequested();
            return Parametric(polynomial);
        }
    }

    public SystemDefinition System { get; }

    public Signature Signature { get; }

    public string[] Parameters => Signature.Parameters;

    /// <summary>The unknowns, the square roots, then the hidden inverses.</summary>
    public string[] Variables { get; }

    public int UnknownCount { get; }

    /// <summary>The number of unknowns and square roots. Their values fix a solution, as the inverses follow from them.</summary>
    public int VisibleCount { get; }

    public Polynomial[] Equations { get; }

    /// <summary><see cref="Equations"/> in the form that F4 takes.</summary>
    public ParametricPolynomial[] Generators { get; }

    /// <summary>Polynomials in the parameters alone that must not vanish.</summary>
    public ParametricPolynomial[] Conditions { get; }

    /// <summary>What to find at each solution: the visible variables, then the system's selecting polynomials.</summary>
    public ParametricPolynomial[] Coordinates { get; }

    /// <summary>A <see cref="Digest"/> of the system, from which the primes and points to record with are drawn.</summary>
    public ulong Seed { get; private set; }

    /// <summary>
    /// The product of the degrees of the equations, which is the number of solutions of a dense system. An equation that has a variable
    /// to itself only fixes that one, and counts with its degree in it. The result is 0 unless there are as many equations as variables.
    /// </summary>
    public long BezoutNumber()
    {
        if (System.Equations.Length != VisibleCount)
            return 0;
        HashSet<string> variables = [.. Variables];
        HashSet<string> alone = [.. System.Equations.SelectMany(equation => equation.Variables).Where(variables.Contains)
            .GroupBy(name => name).Where(uses => uses.Count() == 1).Select(uses => uses.Key)];
        return (long)System.Equations
            .Select((equation, i) => equation.Variables.FirstOrDefault(alone.Contains) is { } own
                ? equation.Degree(own)
                : Generators[i].Exponents.Select(term => term.Sum()).DefaultIfEmpty().Max())
            .Aggregate(BigInteger.One << System.SquaredCount, (product, degree) => BigInteger.Min(product * degree, long.MaxValue));
    }

    /// <summary>The same ideal with other primes and points, for when those of this one have turned out unlucky.</summary>
    public Ideal Redrawn() => WithSeed(Digest.Of([Seed]));

    /// <summary>An ideal with the same solutions but no repeated factors; null if no equation was written with one.</summary>
    public Ideal? WithoutPowers(CancellationToken cancellation) => System.WithoutPowers is { } equations
        ? new Ideal(System with { Equations = equations, WithoutPowers = null }, cancellation).WithSeed(Seed)
        : null;

    public Ideal WithSeed(ulong seed)
    {
        var copy = (Ideal)MemberwiseClone();
        copy.Seed = seed;
        return copy;
    }

    /// <summary>
    /// The next sample of the stream whose prime divides no coefficient. Such a prime would drop a term unnoticed. If sqrt(-1) is among
    /// the parameters, its value is a root of -1.
    /// </summary>
    public Sample Draw(ref SplitMix random)
    {
        while (true)
        {
            var sample = Sample.Draw(ref random, Parameters.Length);
            bool hasUnit = Parameters is [.., Signature.ImaginaryUnit];
            if ((hasUnit && !ImaginaryUnit.ExistsModulo(sample.Field.Prime)) || HasMultipleOf(sample.Field))
                continue;
            if (hasUnit)
                sample.Point[Parameters.Length - 1] = ImaginaryUnit.In(sample.Field);
            return sample;
        }
    }

    /// <summary>Whether the prime divides one of the integer coefficients.</summary>
    public bool HasMultipleOf(PrimeField field) => Generators.Concat(Conditions).Concat(Coordinates).Any(polynomial =>
        Array.Exists(polynomial.Coefficients, terms => Array.Exists(terms, term => field.Residue(term.Coefficient.Numerator) == 0)));

    /// <summary>Extends an order on the unknowns to all the variables.</summary>
    public TermOrder WithHidden(TermOrder order) => order.WithHidden(Variables.Length - UnknownCount);

    public ParametricPolynomial Parametric(Polynomial polynomial) => ParametricPolynomial.From(polynomial, Variables, Parameters);

    private static ulong Hash(ParametricPolynomial[] polynomials, CancellationToken cancellation)
    {
        var hash = new Digest();
        foreach (var (exponents, coefficients) in polynomials)
        {
            cancellation.ThrowIfCancellationRequested();
            hash.Absorb((ulong)exponents.Length);
            hash.Absorb(exponents.Length == 0 ? 0 : (ulong)exponents[0].Length);
            for (int i = 0; i < exponents.Length; i++)
            {
                hash.Absorb((ulong)coefficients[i].Length);
                foreach (var (powers, coefficient) in coefficients[i])
                {
                    hash.Absorb(coefficient.Numerator);
                    foreach (int exponent in exponents[i].Concat(powers))
                        hash.Absorb((ulong)exponent);
                }
            }
        }

        return hash.Finish();
    }
}
