namespace Rootsmith;

// ROOT001-069: the language, its values and its limits.
internal static partial class ErrorIds
{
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
    public const string WrongShape = "ROOT021";
    public const string InvalidIndex = "ROOT022";
    public const string InvalidAngle = "ROOT023";
    public const string UnusedParameter = "ROOT024";
    public const string DoubtfulReading = "ROOT025";
    public const string InvalidObjective = "ROOT026";
    public const string FalseCondition = "ROOT027";
    public const string InvalidExtension = "ROOT040";
    public const string ReducibleExtension = "ROOT041";
    public const string NotOverTheField = "ROOT042";
    public const string DegreeTooHigh = "ROOT050";
    public const string TooManyTerms = "ROOT051";
    public const string NestingTooDeep = "ROOT052";
    public const string NumberTooLarge = "ROOT053";
    public const string TooManyVariables = "ROOT054";
    public const string ExpansionTooLarge = "ROOT055";
    public const string TooManyRadicals = "ROOT056";
    public const string TextTooLong = "ROOT057";

    private static Dictionary<string, string> LanguageTitles => new()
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
        [WrongShape] = "Shapes do not match",
        [InvalidIndex] = "Invalid index or range",
        [InvalidAngle] = "Invalid use of an angle",
        [UnusedParameter] = "Unused parameter",
        [FalseCondition] = "A condition is false for some value",
        [InvalidObjective] = "Invalid objective",
        [DoubtfulReading] = "Text may have another meaning",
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
    };
}
