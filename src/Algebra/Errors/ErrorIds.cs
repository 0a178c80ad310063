namespace Rootsmith;

/// <summary>Every diagnostic id. docs/diagnostics.md has an entry for each.</summary>
internal static class ErrorIds
{
    // ROOT001-049: the language and values.
    public const string UnexpectedCharacter = "ROOT001";
    public const string Syntax = "ROOT002";
    public const string UnbalancedBracket = "ROOT003";
    public const string UndeclaredName = "ROOT004";
    public const string DuplicateName = "ROOT005";
    public const string InvalidDeclaration = "ROOT006";
    public const string NoUnknowns = "ROOT007";
    public const string AmbiguousNotation = "ROOT008";
    public const string InvalidNumber = "ROOT009";
    public const string UnsupportedFunction = "ROOT010";
    public const string InvalidExponent = "ROOT011";
    public const string DivisionByZero = "ROOT012";
    public const string InvalidRelation = "ROOT013";
    public const string InvalidDefinition = "ROOT014";
    public const string InvalidSquareRoot = "ROOT015";
    public const string InvalidForAll = "ROOT016";
    public const string InvalidCharacteristic = "ROOT017";
    public const string NotAPolynomial = "ROOT018";
    public const string ParameterValues = "ROOT020";
    public const string InvalidExtension = "ROOT040";
    public const string ReducibleExtension = "ROOT041";
    public const string NotOverTheField = "ROOT042";

    // ROOT050-069: limits.
    public const string DegreeTooHigh = "ROOT050";
    public const string TooManyTerms = "ROOT051";
    public const string NestingTooDeep = "ROOT052";
    public const string NumberTooLarge = "ROOT053";
    public const string TooManyVariables = "ROOT054";
    public const string ExpansionTooLarge = "ROOT055";
    public const string TooManyRadicals = "ROOT056";
    public const string TextTooLong = "ROOT057";

    // ROOT070-089: the solver.
    public const string TooManySolutions = "ROOT070";
    public const string OutOfMemory = "ROOT071";
    public const string AnswerTooLarge = "ROOT072";
    public const string InvalidOrder = "ROOT073";
    public const string NotOverTheRationals = "ROOT074";
    public const string NotInTheRing = "ROOT080";

    // ROOT100-129: declarations.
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

    // ROOT130-149: closed forms.
    public const string NotAnUnknown = "ROOT130";
    public const string NotSeparating = "ROOT131";
    public const string NoClosedForm = "ROOT132";
    public const string ClosedFormTooLarge = "ROOT133";
    public const string SpecialValues = "ROOT134";

    // ROOT150-159: control.
    public const string NotFinite = "ROOT150";
    public const string SizesDoNotMatch = "ROOT151";
    public const string InvalidWeight = "ROOT152";
    public const string NoSpectralFactor = "ROOT153";
    public const string UnstableFixedMode = "ROOT154";
    public const string FreeBoundaryMode = "ROOT155";
    public const string ControlLimit = "ROOT156";

    /// <summary>A short title for each id.</summary>
    public static IReadOnlyDictionary<string, string> Titles { get; } = new Dictionary<string, string>
    {
        [UnexpectedCharacter] = "Unexpected character",
        [Syntax] = "Syntax error",
        [UnbalancedBracket] = "Unbalanced bracket",
        [UndeclaredName] = "Undeclared name",
        [DuplicateName] = "Name declared twice",
        [InvalidDeclaration] = "Invalid declaration",
        [NoUnknowns] = "No unknowns",
        [AmbiguousNotation] = "Ambiguous notation",
        [InvalidNumber] = "Invalid number",
        [UnsupportedFunction] = "Unsupported function",
        [InvalidExponent] = "Invalid exponent",
        [DivisionByZero] = "Division by zero",
        [InvalidRelation] = "Invalid relation",
        [InvalidDefinition] = "Invalid definition",
        [InvalidSquareRoot] = "Invalid square root",
        [InvalidForAll] = "Invalid use of a 'for all' variable",
        [InvalidCharacteristic] = "Invalid characteristic",
        [NotAPolynomial] = "Not a polynomial",
        [ParameterValues] = "Values do not match the parameters",
        [InvalidExtension] = "Invalid field extension",
        [ReducibleExtension] = "Reducible defining polynomial",
        [NotOverTheField] = "Variable outside the field",

        [DegreeTooHigh] = "Degree too high",
        [TooManyTerms] = "Too many terms",
        [NestingTooDeep] = "Nesting too deep",
        [NumberTooLarge] = "Number too large",
        [TooManyVariables] = "Too many variables",
        [ExpansionTooLarge] = "Expansion too large",
        [TooManyRadicals] = "Too many square roots",
        [TextTooLong] = "Text too long",

        [TooManySolutions] = "Too many solutions",
        [OutOfMemory] = "Computation too large",
        [AnswerTooLarge] = "Answer too large",
        [InvalidOrder] = "Invalid term order",
        [NotOverTheRationals] = "Not a system over the rationals",
        [NotInTheRing] = "Not in the ring of the basis",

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

        [NotAnUnknown] = "Not an unknown",
        [NotSeparating] = "The unknown does not separate the solutions",
        [NoClosedForm] = "No closed form",
        [ClosedFormTooLarge] = "Closed form too large",
        [SpecialValues] = "The closed form does not hold at these values",

        [NotFinite] = "Number is not finite",
        [SizesDoNotMatch] = "Sizes do not match",
        [InvalidWeight] = "Invalid weight or covariance",
        [NoSpectralFactor] = "Spectrum has no factor",
        [UnstableFixedMode] = "Unstable mode that no gain moves",
        [FreeBoundaryMode] = "Boundary mode with no cost",
        [ControlLimit] = "Control problem past a limit",
    };
}
