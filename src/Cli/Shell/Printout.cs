using System.Text;

namespace Rootsmith.Cli.Shell;

/// <summary>An answer that is complete but for printing. A closed form can run to a gigabyte, which is not held as one text.</summary>
/// <param name="WriteTo">Prints it, in UTF-8.</param>
internal sealed record Printout(Action<Stream> WriteTo)
{
    public static implicit operator Printout(string text) => new(output => output.Write(Encoding.UTF8.GetBytes(text)));

    public static Printout Written(Action<TextWriter> write) => new(output =>
    {
        using var writer = new StreamWriter(output, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        write(writer);
    });
}
