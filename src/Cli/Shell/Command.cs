namespace Rootsmith.Cli.Shell;

/// <summary>A verb of the tool. To add one, derive from this in Commands and list it in Tool.Commands.</summary>
/// <param name="name">The word that selects it.</param>
/// <param name="summary">One line for the help.</param>
/// <param name="options">What it accepts besides the file.</param>
internal abstract class Command(string name, string summary, params Option[] options)
{
    public string Name => name;

    public string Summary => summary;

    public Option[] Options => options;

    /// <summary>Does all the work, so that nothing is printed before a refusal.</summary>
    public abstract Printout Run(Invocation invocation);
}
