using System.Text.Json;

namespace Rootsmith.Tests;

/// <summary>An everyday plant of plants.json, with its gain and cost from PARI/GP.</summary>
internal sealed record StoredPlant(
    string Name, string Time, double[][] A, double[][] B, double[][] Q, double[][] R, double[][]? S, string[][] K, string[][] P)
{
    public static Dictionary<string, StoredPlant> All { get; } =
        JsonSerializer.Deserialize<StoredPlant[]>(CaseFiles.Text("plants.json"), JsonSerializerOptions.Web)!
            .ToDictionary(plant => plant.Name);

    public bool IsContinuous => Time == "continuous";

    public LqrResult Solve()
    {
        var (a, b, q, r, s) = (Build.Rows(A), Build.Rows(B), Build.Rows(Q), Build.Rows(R), S is null ? null : Build.Rows(S));
        return IsContinuous ? Riccati.Continuous(a, b, q, r, s) : Riccati.Discrete(a, b, q, r, s);
    }

    /// <summary>The filter whose dual this is.</summary>
    public KalmanResult SolveDual()
    {
        var (a, c, w, v) = (Build.Rows(A).Transposed(), Build.Rows(B).Transposed(), Build.Rows(Q), Build.Rows(R));
        double[,]? s = S is null ? null : Build.Rows(S);
        return IsContinuous ? Kalman.Continuous(a, c, w, v, s) : Kalman.Discrete(a, c, w, v, s);
    }
}
