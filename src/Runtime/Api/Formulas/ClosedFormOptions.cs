using Rootsmith.Basics;
using Rootsmith.Interpolation;

namespace Rootsmith;

/// <summary>How a closed form is computed. The formulas do not depend on any of these.</summary>
public readonly record struct ClosedFormOptions
{
    internal const int DefaultMaxTerms = 10_000_000;

    private readonly SolveOptions _shared;

    /// <inheritdoc cref="SolveOptions.CancellationToken"/>
    public CancellationToken CancellationToken
    {
        get => _shared.CancellationToken;
        init => _shared = _shared with { CancellationToken = value };
    }

    /// <inheritdoc cref="SolveOptions.Threads"/>
    public int Threads { get => _shared.Threads; init => _shared = _shared with { Threads = value }; }

    /// <inheritdoc cref="SolveOptions.Progress"/>
    public IProgress<SolveProgress>? Progress { get => _shared.Progress; init => _shared = _shared with { Progress = value }; }

    /// <summary>
    /// The most terms that all the polynomials of a result may have together. The default is ten million. A result is refused on
    /// an estimate of its size, unless this is <see cref="int.MaxValue"/>.
    /// </summary>
    public int MaxTerms
    {
        get => field == 0 ? DefaultMaxTerms : field;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(MaxTerms));
            field = value == DefaultMaxTerms ? 0 : value;
        }
    }

    internal WorkContext Work => _shared.Work;

    internal SizeLimit Limit => new(MaxTerms);

    /// <summary>The default options with this token, so that a call can take the token alone.</summary>
    public static implicit operator ClosedFormOptions(CancellationToken cancellationToken) =>
        new() { CancellationToken = cancellationToken };
}
