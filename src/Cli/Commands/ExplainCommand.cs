using System.Text.Json;
using Rootsmith.Cli.Shell;

namespace Rootsmith.Cli.Commands;

internal sealed class ExplainCommand() : Command(
    "explain",
    "Show the term orders that were weighed, and the size of the plan",
    Option.Set, Option.Order, Option.Unknowns, Option.Threads, Option.Json)
{
    public override Printout Run(Invocation invocation)
    {
        SolveOptions options = invocation.Options;
        PolynomialSystem system = invocation.Arguments.Has(Option.Set) ? invocation.ReadInstance() : invocation.ReadFamily();
        Explanation explanation = invocation.WithOrder(system).Explain(options);
        return invocation.WantsJson ? Json.Object(json => WriteJson(json, system, explanation)) : Text(system, explanation);
    }

    private static void WriteJson(Utf8JsonWriter json, PolynomialSystem system, Explanation explanation)
    {
        json.WriteStrings("unknowns", system.Unknowns);
        json.WriteStrings("parameters", system.Parameters);
        json.WriteKind(explanation.Kind, explanation.Dimension);
        json.WriteNumberOrNull("count", explanation.Count);
        json.WriteNumberOrNull("countWithMultiplicity", explanation.CountWithMultiplicity);
        json.WriteString("order", explanation.Order);
        json.WriteObjects("candidates", explanation.Candidates, candidate =>
        {
            json.WriteString("name", candidate.Name);
            json.WriteString("order", candidate.Order);
            json.WriteNumberOrNull("cost", candidate.Cost);
        });
        json.WriteStartObject("plan");
        json.WriteNumber("products", explanation.PlanProducts);
        json.WriteNumber("bytes", explanation.PlanBytes);
        json.WriteEndObject();
        if (explanation.Faces is not { } faces)
            return;
        json.WriteStartObject("objective");
        json.WriteNumber("faces", faces);
        json.WriteObjects("systems", explanation.CriticalSystems, critical =>
        {
            json.WriteNumberOrNull("count", critical.Count);
            json.WriteNumber("products", critical.PlanProducts);
        });
        json.WriteString("doubt", explanation.AttainmentDoubt);
        json.WriteEndObject();
    }

    private static string Objective(Explanation explanation)
    {
        IReadOnlyList<Explanation> systems = explanation.CriticalSystems;
        int infinite = systems.Count(critical => critical.Count is null);
        string others = infinite == 0 ? "" : $", and infinitely many in {infinite} of the systems";
        return $"""
            Faces:       {explanation.Faces}
            Systems:     {systems.Count} for critical and singular points, with {systems.Sum(critical => critical.PlanProducts):N0} products
            Points:      {systems.Sum(critical => critical.Count)}, complex ones included{others}
            Attained:    {(explanation.AttainmentDoubt is { } doubt ? $"not seen: {doubt}" : "always, if any point is feasible")}
            """;
    }

    private static string Text(PolynomialSystem system, Explanation explanation)
    {
        string solutions = explanation.Kind switch
        {
            SolutionKind.None => "none",
            SolutionKind.Infinite => $"infinitely many, of dimension {explanation.Dimension}",
            _ when explanation.Count == explanation.CountWithMultiplicity => $"{explanation.Count}",
            _ => $"{explanation.Count} ({explanation.CountWithMultiplicity} with multiplicity)",
        };
        IEnumerable<string[]> candidates = explanation.Candidates.Select(candidate =>
            new[] { candidate.Name, candidate.Cost is { } cost ? $"{cost:N0}" : "not finished", candidate.Order });
        string names = $"""
            Unknowns:    {string.Join(", ", system.Unknowns)}
            Parameters:  {(system.Parameters.Count == 0 ? "none" : string.Join(", ", system.Parameters))}
            """;

        // Where the equations leave freedom, their own plan does next to nothing for an optimum.
        if (explanation is { Faces: not null, Kind: SolutionKind.Infinite })
            return $"{names}\n{Objective(explanation)}";
        return $"""
            {names}
            Solutions:   {solutions}{(system.Parameters.Count == 0 ? "" : ", for almost all values of the parameters")}
            Order:       {explanation.Order}
            Plan:        {explanation.PlanProducts:N0} products for each prime, {explanation.PlanBytes:N0} bytes

            {Columns.Format([["Candidate", "Cost", "Order"], .. candidates])}
            """;
    }
}
