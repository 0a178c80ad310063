using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Rootsmith.Basics;
using Rootsmith.Exact;
using Rootsmith.Families;
using Rootsmith.Groebner;
using Rootsmith.Language;
using Rootsmith.Optima;

namespace Rootsmith;

/// <summary>
/// A system of polynomial equations, or a family of them with parameters. It is immutable, and safe to share between threads.
/// </summary>
public sealed partial class PolynomialSystem
{
    private readonly ExactSolver _solver;

    internal PolynomialSystem(Family family) => _solver = new(family) { FindCounterexample = RangedDecision.Counterexample };

    internal PolynomialSystem(SystemDefinition definition, string order = "auto")
        : this(new Family(definition, order))
    {
    }

    /// <summary>The names of the unknowns, as declared. A matrix K gives its entries K[1,1], K[1,2] and so on, row by row.</summary>
    public IReadOnlyList<string> Unknowns => Array.AsReadOnly(Family.Signature.DeclaredNames);

    /// <summary>
    /// Those of the <see cref="Unknowns"/> that stand in sin, cos or tan. <see cref="RealSolution.GetAngle"/> reads them.
    /// </summary>
    public IReadOnlyList<string> Angles => Array.AsReadOnly(Family.Signature.Angles);

    /// <summary>The names of the parameters, in the order in which their values are given.</summary>
    public IReadOnlyList<string> Parameters => Array.AsReadOnly(Family.Signature.Parameters);

    /// <summary>
    /// What is valid in the text but likely to be a mistake, such as an unused parameter: each with its place and its id.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. Definition.Warnings.Select(warning => warning.ToString())];

    /// <summary>
    /// Whether there are more equations than unknowns, with fractions or parameters in them. It is for the command's advice.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsOverdetermined => Definition.IsOverdetermined;

    internal Family Family => _solver.Family;

    private Optimiser? Optimiser =>
        Family.Signature.Objective is null ? null : field ?? Interlocked.CompareExchange(ref field, new(_solver), null) ?? field;

    internal SystemDefinition Definition => Family.System;

    /// <summary>Reads a system in Rootsmith's language, or in the format of msolve or PHCpack.</summary>
    /// <exception cref="InvalidInputException">The text is wrong. The exception lists every error in it.</exception>
    /// <exception cref="LimitExceededException">The text is past a limit.</exception>
    public static PolynomialSystem Parse(string text, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(SystemParser.Parse(text, cancellationToken));
    }

    /// <summary>Reads a system that declares no unknowns, such as a list of equations from another program.</summary>
    /// <param name="text">The system.</param>
    /// <param name="unknowns">Each as it would stand after <c>unknowns:</c>, such as <c>x</c> or <c>v[1..3]</c>.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <inheritdoc cref="Parse(string, CancellationToken)" path="/exception"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "A call that fits both overloads prefers the older one.")]
    public static PolynomialSystem Parse(string text, IReadOnlyList<string> unknowns, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(unknowns);
        return new(SystemParser.Parse(text, string.Join(",", unknowns), cancellationToken));
    }

    /// <summary>Reads a system from a file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <inheritdoc cref="Parse(string, CancellationToken)" path="/exception"/>
    public static PolynomialSystem Load(string path, CancellationToken cancellationToken = default) =>
        Parse(SourceDecoder.Decode(File.ReadAllBytes(path)), cancellationToken);

    /// <summary>The same system, solved in a term order of your choice. Only the time changes.</summary>
    /// <param name="order"><c>auto</c>, <c>lex</c>, <c>grevlex</c>, or blocks such as <c>x>y>>u>v</c>.</param>
    /// <exception cref="InvalidInputException">The order is wrong.</exception>
    public PolynomialSystem WithOrder(string order)
    {
        ArgumentNullException.ThrowIfNull(order);
        _ = TermOrder.Parse(Family.Signature.ExpandOrder(order), Definition.Unknowns);
        return new(Definition, order);
    }

    /// <summary>The system in which these parameters have values. Any others remain parameters.</summary>
    /// <exception cref="InvalidInputException">A name is not a parameter.</exception>
    public PolynomialSystem Substitute(IReadOnlyDictionary<string, Rational> values)
    {
        CheckNames(values);
        SystemDefinition part = Definition with { Parameters = Array.FindAll(Definition.Parameters, values.ContainsKey) };
        SystemDefinition member = part.Substitute(Array.ConvertAll(part.Parameters, name => values[name]));
        return new(member with { Parameters = [.. Parameters.Except(part.Parameters)] }, Family.Order);
    }

    /// <summary>Solves a system that has no parameters.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational}, SolveOptions)" path="/exception"/>
    public SolveResult Solve(SolveOptions options = default) => Solve([], options);

    /// <summary>
    /// Solves for one value of each parameter, in the order of <see cref="Parameters"/>. The first call plans for all later ones.
    /// </summary>
    /// <exception cref="InvalidInputException">The values do not match the parameters.</exception>
    /// <exception cref="LimitExceededException">The computation passes a limit.</exception>
    public SolveResult Solve(ReadOnlySpan<Rational> values, SolveOptions options = default) =>
        Optimiser?.Solve([.. values], options) ?? _solver.Solve(values, options);

    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational}, SolveOptions)"/>
    [OverloadResolutionPriority(-1)]
    public SolveResult Solve(params ReadOnlySpan<Rational> values) => Solve(values, default(SolveOptions));

    /// <summary>Solves for a value of each parameter, by name.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational}, SolveOptions)" path="/exception"/>
    public SolveResult Solve(IReadOnlyDictionary<string, Rational> values, SolveOptions options = default) =>
        Solve(InOrder(values), options);

    /// <summary>Solves many members of the family, shared out among <see cref="SolveOptions.Threads"/>. Results keep their order.</summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational}, SolveOptions)" path="/exception"/>
    public IReadOnlyList<SolveResult> SolveMany(IEnumerable<IReadOnlyList<Rational>> instances, SolveOptions options = default) =>
        SolveMany(instances, static result => result, options);

    /// <summary>
    /// Solves many members, and keeps only what <paramref name="selector"/> reads from each result, on the thread that found it.
    /// A long sweep then takes far less memory, and does not wait for the garbage collector.
    /// </summary>
    /// <inheritdoc cref="Solve(ReadOnlySpan{Rational}, SolveOptions)" path="/exception"/>
    public IReadOnlyList<T> SolveMany<T>(
        IEnumerable<IReadOnlyList<Rational>> instances, Func<SolveResult, T> selector, SolveOptions options = default)
    {
        ArgumentNullException.ThrowIfNull(instances);
        ArgumentNullException.ThrowIfNull(selector);

        // Whole instances to a thread: there is nothing to wait for between them.
        Rational[][] points = [.. instances.Select(instance => instance.ToArray())];
        var results = new T[points.Length];
        SolveOptions single = options with { Threads = 1, Progress = null };
        WorkContext work = options.Work;
        int done = 0;
        work.For(points.Length, i =>
        {
            results[i] = selector(Solve(points[i], single));
            work.Report("instances", Interlocked.Increment(ref done), points.Length);
        });
        return results;
    }

    internal Rational[] InOrder(IReadOnlyDictionary<string, Rational> values)
    {
        CheckNames(values);
        string[] missing = [.. Parameters.Where(name => !values.ContainsKey(name))];
        return missing.Length == 0 ? [.. Parameters.Select(name => values[name])] : throw new InvalidInputException(
            ErrorIds.ParameterValues, $"There is no value for {string.Join(", ", missing)}. Every parameter needs one.");
    }

    private void CheckNames(IReadOnlyDictionary<string, Rational> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Keys.Except(Parameters).Order(StringComparer.Ordinal).FirstOrDefault() is { } stray)
            throw Family.Signature.NotAParameter(stray);
    }
}
