using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>The entries of the cost and the gains that are zero because of where the plant has zeros, as with uncoupled axes.</summary>
/// <remarks>
/// No ball of positive radius shows that a number is zero. But take a pattern such that the residual of every X with that pattern has it
/// too. If X has the pattern, the proof of <see cref="RiccatiEnclosure{TDomain, TBall, TPoint}"/> runs entirely among such matrices, so
/// the solution has it as well. The residual is built from G = B R⁻¹ Bᵀ, A - B R⁻¹ Sᵀ and Q - S R⁻¹ Sᵀ. A singular R is the limit of
/// R + δI, for which these have the same patterns.
/// </remarks>
internal readonly ref struct ExactZeros
{
    // Above this, the rounding error of a product of doubles is itself a double.
    private const double LeastExactProduct = 1e-290;

    private readonly Pattern _gain, _update;

    public ExactZeros(int n, int m, scoped ref Workspace workspace)
    {
        Cost = new(n, n, ref workspace);
        _gain = new(m, n, ref workspace);
        _update = new(m, n, ref workspace);
    }

    /// <summary>The entries of P that may be other than zero.</summary>
    public Pattern Cost { get; }

    /// <summary>Grows the pattern of the cost until it has the property above, and finds those of the gains.</summary>
    public void Close<TDomain>(Plant<double> plant, Workspace workspace)
        where TDomain : ITimeDomain
    {
        int n = plant.Order, m = plant.Inputs;
        Pattern linked = Pattern.Of(plant.R, m, m, ref workspace), a = Pattern.Of(plant.A, n, n, ref workspace);
        Pattern g = new(n, n, ref workspace), transposed = new(n, n, ref workspace), product = new(n, n, ref workspace);
        Pattern z = new(n, n, ref workspace), moved = new(n, n, ref workspace);
        linked.AddTranspose(linked);
        linked.AddPowers();
        AddCoupling(g, plant.Input, plant.Input, plant, linked, workspace);
        AddCoupling(a, plant.Input, plant.Cross, plant, linked, workspace);
        AddCoupling(Cost, plant.Cross, plant.Cross, plant, linked, workspace);
        Cost.AddTranspose(Pattern.Of(plant.Q, n, n, ref workspace));
        transposed.AddTranspose(a);

        // Z stands for X, or in discrete time for X (I + G X)⁻¹, which is a sum of products X G X ... G X.
        for (bool hasGrown = true; hasGrown;)
        {
            Cost.AddTranspose(Cost);
            z.AddTranspose(Cost);
            product.AddProduct(z, g);
            moved.AddProduct(z, a);
            hasGrown = TDomain.IsContinuous
                ? Cost.AddProduct(product, z) | Cost.AddProduct(transposed, z)
                : z.AddProduct(product, z) | Cost.AddProduct(transposed, moved);
        }

        // K = R⁻¹ (Sᵀ + Bᵀ Z), with Z A in place of Z in discrete time, and there the update is R⁻¹ Bᵀ Z.
        Pattern input = Pattern.Of(plant.Input, m, n, ref workspace), numerator = Pattern.Of(plant.Cross, m, n, ref workspace);
        numerator.AddProduct(input, TDomain.IsContinuous ? z : moved);
        _gain.AddProduct(linked, numerator);
        input.AddProduct(linked, input);
        _update.AddProduct(input, z);
        if (TDomain.IsContinuous)
            _update.AddProduct(linked, numerator);
    }

    public void Restrict<T>(Regulator<T> regulator)
        where T : struct
    {
        Cost.Restrict(regulator.Cost);
        _gain.Restrict(regulator.Gain);
        _update.Restrict(regulator.Update);
    }

    /// <summary>Adds the pattern of Uᵀ R⁻¹ V, where <paramref name="linked"/> is that of R⁻¹.</summary>
    private static void AddCoupling(
        Pattern result, ReadOnlySpan<double> u, ReadOnlySpan<double> v, Plant<double> plant, Pattern linked, Workspace workspace)
    {
        int n = plant.Order, m = plant.Inputs;
        if (!v.ContainsAnyExcept(0.0))
            return;

        Span<double> parts = workspace.Take<double>(2 * m);
        for (int k = 0; k < m; k++)
        {
            bool isAlone = linked.CountInRow(k) == 1;
            for (int i = 0; i < n; i++)
            {
                for (int l = 0; l < m && u[k * n + i] != 0; l++)
                {
                    for (int j = 0; j < n && linked[k, l]; j++)
                    {
                        if (v[l * n + j] != 0 && !result[i, j] && !(isAlone && Cancels(u[i..], v[j..], plant, linked, k, parts)))
                            result.Set(i, j);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Whether two columns are exactly orthogonal over the unlinked inputs that have the same weight as input k. That is how a quadrotor's
    /// axes are uncoupled although each rotor moves several of them.
    /// </summary>
    private static bool Cancels(
        ReadOnlySpan<double> u, ReadOnlySpan<double> v, Plant<double> plant, Pattern linked, int k, Span<double> parts)
    {
        int n = plant.Order, m = plant.Inputs, count = 0;
        for (int l = 0; l < m; l++)
        {
            if (u[l * n] == 0 || v[l * n] == 0 || plant.R[l * m + l] != plant.R[k * m + k] || linked.CountInRow(l) > 1)
                continue;

            var (high, low) = DoubleDouble.Product(u[l * n], v[l * n]);
            if (Math.Abs(high) < LeastExactProduct)
                return false;

            // The parts add up to the sum exactly and share no bit, so the sum is zero only when all of them are.
            foreach (double term in (ReadOnlySpan<double>)[high, low])
            {
                double carry = term;
                for (int i = 0; i < count; i++)
                    (carry, parts[i]) = DoubleDouble.Sum(carry, parts[i]);
                parts[count++] = carry;
            }
        }

        return !parts[..count].ContainsAnyExcept(0.0);
    }
}
