using System.Diagnostics;

namespace Rootsmith.Benchmarks;

/// <summary>Another program, run as a process.</summary>
internal sealed class Peer(string path)
{
    /// <summary>The program of this name on PATH; when it is absent, says so and returns null.</summary>
    public static Peer? Find(string name)
    {
        string? found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") })
            .FirstOrDefault(File.Exists);
        if (found is null)
            Console.WriteLine($"{name} is not on PATH: its figures are skipped.\n");
        return found is null ? null : new Peer(found);
    }

    /// <summary>Runs to the end and returns standard output.</summary>
    public string Run(IEnumerable<string> arguments, string input = "", IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(path, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;

        using var process = Process.Start(start) ?? throw new InvalidOperationException($"{path} did not start.");
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Result
            : throw new InvalidOperationException($"{path} exited with {process.ExitCode}: {error.Result}{output.Result}");
    }
}
