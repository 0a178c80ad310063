using Rootsmith.Control.Errors;

namespace Rootsmith.Control.Model;

/// <summary>Which of the three public fronts a Riccati equation came through.</summary>
internal enum Purpose
{
    /// <summary>An optimal regulator, whose cost must not be indefinite.</summary>
    Regulator,

    /// <summary>A Kalman filter. It is the dual of a regulator: Aᵀ stands for A and Cᵀ for B, and its gain is the transpose.</summary>
    Estimator,

    /// <summary>The bare equation, with any symmetric weights.</summary>
    Equation,
}

internal static class Purposes
{
    public static Wording Wording(this Purpose purpose) =>
        purpose == Purpose.Estimator ? Errors.Wording.ForEstimator : Errors.Wording.ForRegulator;
}
