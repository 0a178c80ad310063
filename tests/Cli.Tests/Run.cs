using System.Text;
using System.Text.Json.Nodes;
using Rootsmith.Cli;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Tests;

/// <summary>One run of the tool in this process.</summary>
internal sealed record Run(int Exit, string Output, string Error)
{
    public JsonNode Json => Exit == 0 ? JsonNode.Parse(Output)! : throw new InvalidOperationException(Error);

    public static Run Of(params string[] words) => On("", words);

    public static Run On(string input, params string[] words) => With(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), new(), words);

    public static Run With(Func<Stream> input, MemoryStream output, params string[] words)
    {
        using var error = new StringWriter();
        int exit = (int)Tool.Run(words, new Terminal(input, output, error));
        return new(exit, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
