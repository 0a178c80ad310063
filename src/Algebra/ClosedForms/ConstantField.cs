using Rootsmith.Basics;
using Rootsmith.Language;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.ClosedForms;

/// <summary>The field that the square roots of a system's constants span. The coefficients of its closed forms lie in it.</summary>
internal sealed class ConstantField(SystemDefinition system)
{
    // Each root exists modulo about half of the primes. This many times the expected number of tries fail by a chance of e^-64.
    private const int Patience = 64;

    // Coprime polynomials can have a common root modulo a prime. That they do at this many in a row is not put down to chance.
    private const int Witnesses = 3;

    /// <summary>What stands under each root, in terms of the roots before it.</summary>
    public Polynomial[] Radicands { get; } = [.. system.Radicals.Select((name, i) =>
        Polynomial.Variable(name).Pow(2) - system.Equations[system.Equations.Length - system.Radicals.Length + i])];

    /// <summary>Replaces the square of each root by its radicand.</summary>
    public Polynomial Reduce(Polynomial value, Budget budget)
    {
        var tower = new RadicalTower(budget);
        for (int i = 0; i < Radicands.Length; i++)
            tower.AddIdentity(system.Radicals[i], Radicands[i]);
        return tower.Reduce(value);
    }

    /// <summary>A random prime modulo which all the roots exist, and a value for each of them.</summary>
    public (PrimeField Field, Dictionary<string, uint> Roots) Draw(ref SplitMix random, CancellationToken cancellation)
    {
        for (int tries = Patience << Math.Min(Radicands.Length, Limits.MaxRadicals + 1); tries > 0; tries--)
        {
            cancellation.ThrowIfCancellationRequested();
            var field = new PrimeField(Primes.ForLearning(ref random));
            Dictionary<string, uint> roots = [];
            while (roots.Count < Radicands.Length && Radicands[roots.Count].Modulo(field, roots, "") is { } square
                && field.SquareRoot(square[0]) is { } root)
                roots[system.Radicals[roots.Count]] = random.Below(2) == 0 ? root : field.Negate(root);
            if (roots.Count == Radicands.Length)
                return (field, roots);
        }

        throw new InvalidInputException(ErrorIds.InvalidSquareRoot, "The equations of the square roots do not define a field.");
    }

    /// <summary>Whether a prime proves that two polynomials in one variable, over this field, have no common root.</summary>
    public bool AreCoprime(Polynomial f, Polynomial g, string variable, CancellationToken cancellation)
    {
        var random = new SplitMix(Digest.Of(f.Terms.Concat(g.Terms).Select(term => term.Coefficient.Numerator)));
        for (int i = 0; i < Witnesses; i++)
        {
            var (field, roots) = Draw(ref random, cancellation);
            if (f.Modulo(field, roots, variable) is { } left && g.Modulo(field, roots, variable) is { } right
                && left.Degree == f.Degree(variable) && left.Gcd(right, cancellation).Degree == 0)
                return true;
        }

        return false;
    }
}
