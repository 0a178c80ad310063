using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>A finished run of F4 in an order on the unknowns, and the steps that it took.</summary>
internal sealed record GroebnerRun(TermOrder Order, Recording Recording, long Steps)
{
    public static GroebnerRun Of(Ideal ideal, TermOrder order, Sample sample, WorkMeter meter, long bezout = 0)
    {
        long start = meter.Steps;
        Recording recording = F4.Stages(ideal.Generators, ideal.WithHidden(order), sample, meter, bezout).OfType<Recording>().First();
        return new GroebnerRun(order, recording, meter.Steps - start);
    }
}
