using Rootsmith.Basics;
using Rootsmith.Modular;
using Rootsmith.Polynomials;

namespace Rootsmith.Groebner;

/// <summary>A prime and a value for each parameter modulo it: one member of a family, to record a computation on.</summary>
internal sealed record Sample(PrimeField Field, uint[] Point)
{
    public static Sample Draw(ref SplitMix random, int parameters)
    {
        uint prime = Primes.ForLearning(ref random);
        var point = new uint[parameters];
        for (int i = 0; i < parameters; i++)
            point[i] = random.Below(prime);
        return new Sample(new PrimeField(prime), point);
    }

    public uint Evaluate(Term[] integerPolynomial)
    {
        uint sum = 0;
        foreach (var (exponents, coefficient) in integerPolynomial)
        {
            uint product = Field.Residue(coefficient.Numerator);
            for (int i = 0; i < exponents.Length; i++)
                product = exponents[i] == 0 ? product : Field.Multiply(product, Field.Power(Point[i], (ulong)exponents[i]));
            sum = Field.Add(sum, product);
        }

        return sum;
    }
}
