namespace Rootsmith.Model;

/// <summary>All that planning depends on.</summary>
internal sealed record Family(string Text, string Order, long WorkLimit, string? ClosedForm);
