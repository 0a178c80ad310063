using Rootsmith.Modular;

namespace Rootsmith.Interpolation;

/// <summary>Finds the coefficients of polynomials whose supports are known, for one batch of primes after another.</summary>
internal sealed class Interpolator(Support[] supports, Scheme scheme, SizeLimit limit)
{
    public Support[] Supports => supports;

    /// <summary>The coefficients. A lane is dropped unless they also give the right values at a fresh random point.</summary>
    public Lanes[][] Coefficients(BlackBox box)
    {
        PrimeBatch batch = box.Batch;
        Lanes[][] coefficients = scheme.Solve(box, batch.Sequence(batch.Field.One, batch.Field.One, box.Variables), "interpolating");
        Lanes[] point = batch.Random(box.Variables), values = box.At(point);
        long terms = 0;
        batch.Work.For(supports.Length, output =>
        {
            Lanes error = batch.Field.Subtract(supports[output].Evaluate(coefficients[output], point, batch), values[output]);
            batch.Drop(LiveLanes.FromMask(error.ZeroMask()));
            Interlocked.Add(ref terms, coefficients[output].Count(coefficient => !batch.IsZero(coefficient)));
        });
        limit.Check(terms);
        return coefficients;
    }
}
