using Rootsmith.Modular;
using Rootsmith.Plans;
using Rootsmith.Polynomials;

namespace Rootsmith.Planning;

/// <summary>Statements that evaluate integer polynomials in the parameters, with their power products shared.</summary>
internal sealed class CoefficientCompiler(PlanBuilder builder)
{
    private readonly Dictionary<FactorPair, int> _products = [];

    public int Evaluate(Term[] polynomial)
    {
        FactorPair[] terms = Array.ConvertAll(polynomial, term =>
            new FactorPair(builder.Constant(term.Coefficient.Numerator), PowerProduct(term.Exponents)));
        return terms is [var only] ? Product(only.Left, only.Right) : builder.Add(terms);
    }

    private int PowerProduct(int[] exponents)
    {
        int result = Plan.One;
        for (int parameter = 0; parameter < exponents.Length; parameter++)
        {
            for (int rest = exponents[parameter], square = Plan.FirstParameter + parameter; rest > 0; rest >>= 1)
            {
                result = rest % 2 == 1 ? Product(result, square) : result;
                square = rest > 1 ? Product(square, square) : square;
            }
        }

        return result;
    }

    private int Product(int left, int right)
    {
        var pair = new FactorPair(left, right);
        return left == Plan.One ? right
            : right == Plan.One ? left
            : _products.TryGetValue(pair, out int slot) ? slot
            : _products[pair] = builder.Add([pair]);
    }
}
