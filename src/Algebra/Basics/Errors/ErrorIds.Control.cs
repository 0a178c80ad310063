namespace Rootsmith;

// ROOT150-169: control.
internal static partial class ErrorIds
{
    public const string NotFinite = "ROOT150";
    public const string SizesDoNotMatch = "ROOT151";
    public const string InvalidWeight = "ROOT152";
    public const string NoSpectralFactor = "ROOT153";
    public const string UnstableFixedMode = "ROOT154";
    public const string FreeBoundaryMode = "ROOT155";
    public const string ControlLimit = "ROOT156";
    public const string NoMatrixSolution = "ROOT157";
    public const string NoLoopFigure = "ROOT158";
    public const string InvalidSampleTime = "ROOT159";
    public const string AlgebraicLoop = "ROOT160";
    public const string BrokenAssumption = "ROOT161";
    public const string GammaNotReached = "ROOT162";

    private static Dictionary<string, string> ControlTitles => new()
    {
        [NotFinite] = "Number is not finite",
        [SizesDoNotMatch] = "Sizes do not match",
        [InvalidWeight] = "Invalid weight or covariance",
        [NoSpectralFactor] = "Spectrum has no factor",
        [UnstableFixedMode] = "Unstable mode that no gain moves",
        [FreeBoundaryMode] = "Boundary mode with no cost",
        [ControlLimit] = "Control problem past a limit",
        [NoMatrixSolution] = "Matrix equation has no solution",
        [NoLoopFigure] = "Loop has no such figure",
        [InvalidSampleTime] = "Invalid sample time",
        [AlgebraicLoop] = "Loop does not determine its signals",
        [BrokenAssumption] = "Plant breaks an assumption of the design",
        [GammaNotReached] = "No controller reaches this gamma",
    };
}
