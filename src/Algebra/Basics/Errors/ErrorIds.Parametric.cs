namespace Rootsmith;

// ROOT130-149: questions with free parameters.
internal static partial class ErrorIds
{
    public const string NotAnUnknown = "ROOT130";
    public const string NotSeparating = "ROOT131";
    public const string NoClosedForm = "ROOT132";
    public const string ClosedFormTooLarge = "ROOT133";
    public const string SpecialValues = "ROOT134";
    public const string NoRegions = "ROOT135";
    public const string BoundaryTooLarge = "ROOT136";

    private static Dictionary<string, string> ParametricTitles => new()
    {
        [NotAnUnknown] = "Not an unknown",
        [NotSeparating] = "The unknown does not separate the solutions",
        [NoClosedForm] = "No closed form",
        [ClosedFormTooLarge] = "Closed form too large",
        [SpecialValues] = "The closed form does not hold at these values",
        [NoRegions] = "No regions for this number of parameters",
        [BoundaryTooLarge] = "Boundary too large",
    };
}
