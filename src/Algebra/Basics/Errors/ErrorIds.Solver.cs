namespace Rootsmith;

// ROOT070-099: the solver.
internal static partial class ErrorIds
{
    public const string TooManySolutions = "ROOT070";
    public const string OutOfMemory = "ROOT071";
    public const string AnswerTooLarge = "ROOT072";
    public const string InvalidOrder = "ROOT073";
    public const string NotOverTheRationals = "ROOT074";
    public const string TooManyFaces = "ROOT075";
    public const string Undecided = "ROOT076";
    public const string NotInTheRing = "ROOT080";

    private static Dictionary<string, string> SolverTitles => new()
    {
        [TooManySolutions] = "Too many solutions",
        [OutOfMemory] = "Computation too large",
        [AnswerTooLarge] = "Answer too large",
        [InvalidOrder] = "Invalid term order",
        [NotOverTheRationals] = "Not a system over the rationals",
        [TooManyFaces] = "Too many faces",
        [Undecided] = "Not decided",
        [NotInTheRing] = "Not in the ring of the basis",
    };
}
