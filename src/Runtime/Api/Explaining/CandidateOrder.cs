namespace Rootsmith;

/// <summary>A term order that planning weighed.</summary>
public sealed class CandidateOrder
{
    internal CandidateOrder(string name, string order, long? cost) => (Name, Order, Cost) = (name, order, cost);

    /// <summary>The rule that proposed it.</summary>
    public string Name { get; }

    /// <summary>The order, as <see cref="PolynomialSystem.WithOrder"/> takes it.</summary>
    public string Order { get; }

    /// <summary>Its cost in steps of about one modular product, or null if it was given up or not tried.</summary>
    public long? Cost { get; }
}
