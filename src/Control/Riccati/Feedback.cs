using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>The best answer to a given cost matrix P.</summary>
internal static class Feedback
{
    /// <summary>Returns the weight of the input, r or in discrete time r + bᵀ P b. If that is positive, fills in both gains.</summary>
    public static T FromCost<TDomain, T>(Plant<T> plant, Regulator<T> regulator)
        where TDomain : ITimeDomain
        where T : struct, IScalar<T>
    {
        Span<T> update = regulator.Update;
        for (int i = 0; i < update.Length; i++)
            update[i] = T.Dot(plant.B, regulator.Cost[(i * update.Length)..]);
        T weight = TDomain.IsContinuous ? plant.R : plant.R + T.Dot(plant.B, update);
        if (!weight.IsPositive)
            return weight;

        T inverse = weight.Reciprocal();
        foreach (ref T entry in update)
            entry = entry * inverse;

        if (TDomain.IsContinuous)
        {
            update.CopyTo(regulator.Gain);
        }
        else
        {
            regulator.Gain.Clear();
            Matrix.AddProduct(update, plant.A, regulator.Gain, plant.Order);
        }

        return weight;
    }

    /// <summary>A - b k.</summary>
    public static void CloseLoop<T>(Plant<T> plant, ReadOnlySpan<T> gain, Span<T> closed)
        where T : struct, IScalar<T>
    {
        plant.A.CopyTo(closed);
        for (int i = 0; i < plant.Order; i++)
            Matrix.AddMultiple(-plant.B[i], gain, closed[(i * plant.Order)..]);
    }
}
