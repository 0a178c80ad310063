using Rootsmith.Modular;

namespace Rootsmith.Plans;

/// <summary>
/// All the solutions modulo one prime, as one point whose coordinates are polynomials in t modulo the minimal polynomial f. A
/// polynomial vanishes at every solution just when its value at this point is 0. To avoid division, the point is projective: its
/// first coordinate is the denominator f', and the numerators follow.
/// </summary>
/// <param name="minimal">f. It need not be monic.</param>
/// <param name="numerators">Of each coordinate, over f'.</param>
/// <param name="parameters">The values of the parameters.</param>
/// <param name="cancellation">Stops long products.</param>
internal sealed class QuotientPoint(
    ResiduePolynomial minimal, ResiduePolynomial[] numerators, uint[] parameters, CancellationToken cancellation)
{
    // Exponents are below 2^16, so a coordinate is squared 15 times at most.
    private const int Levels = 16;

    private readonly ResiduePolynomial _denominator = minimal.Derivative();
    private Dictionary<int, uint[]>? _squares;

    public PrimeField Field { get; } = minimal.Field;

    public ResiduePolynomial Minimal { get; } = minimal;

    public uint[] Parameters => parameters;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The number that stands for a projective coordinate to the power 2^<paramref name="level"/>.</summary>
    public static int Factor(int coordinate, int level) => (coordinate * Levels) + level;

    public ResiduePolynomial ValueOf(int factor)
    {
        if (factor % Levels == 0)
            return factor == 0 ? _denominator : numerators[(factor / Levels) - 1];
        if (!(_squares ??= []).TryGetValue(factor, out uint[]? square))
            _squares[factor] = square = Multiply(ValueOf(factor - 1), ValueOf(factor - 1)).Coefficients;
        return new(Field, square);
    }

    public ResiduePolynomial Multiply(ResiduePolynomial left, ResiduePolynomial right)
    {
        cancellation.ThrowIfCancellationRequested();
        return left * right % Minimal;
    }
}
