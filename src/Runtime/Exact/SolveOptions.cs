using Rootsmith.Basics;

namespace Rootsmith;

/// <summary>How a computation runs. The answer does not depend on any of these.</summary>
public readonly record struct SolveOptions
{
    /// <summary>Stops the computation with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The most threads to use. The default is one.</summary>
    public int Threads
    {
        // Stored less one, so that the default equals an explicit 1.
        get => field + 1;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(Threads));
            field = value - 1;
        }
    }

    /// <summary>Receives reports on long work, possibly from several threads.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>The claims to try to prove. <see cref="SolveResult.Certainty"/> tells which of them were.</summary>
    public Certainty Certainty { get; init; }

    // More threads than cores would only hold more memory.
    internal WorkContext Work => new(CancellationToken, Math.Min(Threads, Environment.ProcessorCount), Progress);

    /// <summary>The default options with this token, so that a call can take the token alone.</summary>
    public static implicit operator SolveOptions(CancellationToken cancellationToken) => new() { CancellationToken = cancellationToken };
}
