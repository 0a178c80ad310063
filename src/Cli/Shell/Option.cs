namespace Rootsmith.Cli.Shell;

/// <summary>A named argument, and those that several commands share.</summary>
/// <param name="Name">With its dashes.</param>
/// <param name="Value">What the help calls its value, or null for a switch.</param>
/// <param name="Summary">One line for the help.</param>
/// <param name="Repeats">Whether it may be given more than once.</param>
/// <param name="Choices">Values for a shell to complete. Others are not refused.</param>
internal sealed record Option(string Name, string? Value, string Summary, bool Repeats = false, string[]? Choices = null)
{
    public static Option Set { get; } = new("--set", "NAME=VALUE", "The exact value of a parameter: a=1/3, b=-0.25, c=1e6", Repeats: true);

    public static Option Order { get; } = new(
        "--order", "ORDER", "auto (the default), lex, grevlex, or blocks in quotes: \"x>y>>u>v\"", Choices: ["auto", "lex", "grevlex"]);

    public static Option Unknowns { get; } = new("--unknowns", "NAMES", "The unknowns of a file that does not declare them: x,y");

    public static Option Threads { get; } = new("--threads", "N", "The most threads to use (default 1)");

    public static Option Json { get; } = new("--json", null, "Print JSON instead of text");

    public string Usage => Value is null ? Name : $"{Name} {Value}";
}
