namespace Rootsmith;

// ROOT100-129: declarations.
internal static partial class ErrorIds
{
    public const string TypeNotPartial = "ROOT100";
    public const string SourceOfSystem = "ROOT101";
    public const string FileNotFound = "ROOT102";
    public const string InvalidDegree = "ROOT103";
    public const string SecondFamily = "ROOT104";
    public const string PlansAtRunTime = "ROOT105";
    public const string GenericallyEmpty = "ROOT106";
    public const string GenericallyInfinite = "ROOT107";
    public const string MemberRenamed = "ROOT108";
    public const string InvalidWorkLimit = "ROOT109";
    public const string GeneratorFault = "ROOT110";
    public const string LanguageTooOld = "ROOT111";
    public const string OnlyExact = "ROOT120";
    public const string MayNotBeAttained = "ROOT121";

    private static Dictionary<string, string> DeclarationTitles => new()
    {
        [TypeNotPartial] = "Type is not partial",
        [SourceOfSystem] = "The system needs one text or one file",
        [FileNotFound] = "File not found",
        [InvalidDegree] = "Invalid degree",
        [SecondFamily] = "Two families on one type",
        [PlansAtRunTime] = "The solver plans at run time",
        [GenericallyEmpty] = "No solutions in general",
        [GenericallyInfinite] = "Infinitely many solutions in general",
        [MemberRenamed] = "Generated member renamed",
        [InvalidWorkLimit] = "Invalid work limit",
        [GeneratorFault] = "Fault in the generator",
        [LanguageTooOld] = "The language version is too old",
        [OnlyExact] = "SolveReal solves exactly",
        [MayNotBeAttained] = "The optimum may not be attained",
    };
}
