using Rootsmith.Control.Errors;
using Rootsmith.Control.Model;
using Rootsmith.Control.Synthesis;

namespace Rootsmith.Control;

/// <summary>
/// H∞ design, in continuous or discrete time and with any feedthrough. The first inputs of a plant are disturbances and the last are
/// controls; its first outputs are errors and the last are measurements. A controller u = K y keeps the gain from disturbances to errors
/// low.
/// </summary>
public static class HInfinity
{
    /// <summary>The least H∞ norm that a stabilising controller can approach, within one unit in the last place.</summary>
    /// <param name="plant">The plant with its weights.</param>
    /// <param name="measurements">How many of its outputs, the last, the controller reads.</param>
    /// <param name="controls">How many of its inputs, the last, the controller sets.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">
    /// The plant breaks a standard assumption, which the message names, or a count is not valid.
    /// </exception>
    public static double OptimalGamma(StateSpace plant, int measurements, int controls, CancellationToken cancellationToken = default) =>
        new GammaSearch(Checked(plant, measurements, controls, cancellationToken), cancellationToken).Optimum();

    /// <summary>
    /// A controller in doubles, with as many states as the plant. Its own loop <c>plant.Close(controller)</c> is proved to be stable, with
    /// a peak gain below <paramref name="gamma"/>.
    /// </summary>
    /// <param name="plant">The plant with its weights.</param>
    /// <param name="measurements">How many of its outputs, the last, the controller reads.</param>
    /// <param name="controls">How many of its inputs, the last, the controller sets.</param>
    /// <param name="gamma">A bound above the optimum. Within a percent of it, a controller tends to have a needlessly fast pole.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="InvalidInputException">
    /// As for <see cref="OptimalGamma"/>; or no controller in doubles was found to reach the bound.
    /// </exception>
    public static StateSpace Controller(
        StateSpace plant, int measurements, int controls, double gamma, CancellationToken cancellationToken = default)
    {
        Check.Weight(gamma, nameof(gamma));
        StandardPlant standard = Checked(plant, measurements, controls, cancellationToken);
        return new(VerifiedController.Find(standard, gamma, cancellationToken), plant.SampleTime);
    }

    /// <summary>
    /// The plant whose loop is [W1 S; W2 K S; W3 T], for the sensitivity S = (I + G K)⁻¹ and T = I - S. Its disturbance is the reference,
    /// and its measurement the tracking error, so the loop to analyse afterwards is <c>model * controller</c>.
    /// </summary>
    /// <param name="model">G. The plant has as many measurements as G has outputs, and as many controls as G has inputs.</param>
    /// <param name="w1">The weight of the tracking error, or null. A weight with one input and one output applies to each channel.</param>
    /// <param name="w2">The weight of the controls, or null.</param>
    /// <param name="w3">The weight of the model's output, or null.</param>
    /// <exception cref="InvalidInputException">
    /// A weight's inputs or its sample time do not fit the model, or there is no weight.
    /// </exception>
    public static StateSpace MixedSensitivity(StateSpace model, StateSpace? w1, StateSpace? w2 = null, StateSpace? w3 = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (w1 is null && w2 is null && w3 is null)
            throw Refusal.Size($"w1, w2 and w3 are all null, but a design needs a weight.");

        // From the reference r and the control u to r, u and G u; and from those to e = r - G u, u, G u and e again.
        int p = model.Outputs, m = model.Inputs;
        Block<Fraction> inputs = Block<Fraction>.Identity(p + m), signals = Block<Fraction>.Identity(p + m + p);
        Block<Fraction> error = signals[..p, ..] - signals[^p.., ..];
        Realization<Fraction> open = new Realization<Fraction>(inputs).Append(model.System)
            .Between(error.Above(signals[p.., ..]).Above(error), inputs.Above(inputs[p.., ..]));
        Realization<Fraction> weights = Weight(w1, p, nameof(w1)).Append(Weight(w2, m, nameof(w2))).Append(Weight(w3, p, nameof(w3)));
        return new(weights.Append(new(Block<Fraction>.Identity(p))).After(open), StateSpace.SharedTime(model, w1, w2, w3));

        static Realization<Fraction> Weight(StateSpace? weight, int channels, string name) =>
            weight is null ? new(Block<Fraction>.Zero(0, channels))
            : weight.Inputs == channels ? weight.System
            : weight is { Inputs: 1, Outputs: 1 } && channels > 0
            ? Enumerable.Repeat(weight.System, channels).Aggregate((all, next) => all.Append(next))
            : throw Refusal.Size($"{name} has {weight.Inputs} inputs, but it must have {channels}, or else one input and one output.");
    }

    private static StandardPlant Checked(StateSpace plant, int measurements, int controls, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(plant);
        cancellation.ThrowIfCancellationRequested();
        if (measurements < 1 || measurements >= plant.Outputs)
            throw Refusal.Size($"measurements is {measurements}, but must be 1 or more and leave an error among {plant.Outputs} outputs.");
        if (controls < 1 || controls >= plant.Inputs)
            throw Refusal.Size($"controls is {controls}, but must be 1 or more and leave a disturbance among {plant.Inputs} inputs.");
        return new(plant.System, plant.SampleTime is not null, measurements, controls, cancellation);
    }
}
