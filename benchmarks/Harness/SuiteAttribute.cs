using System.Reflection;

namespace Rootsmith.Benchmarks;

/// <summary>Marks a public static method that takes the command's other arguments, and prints Markdown tables.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SuiteAttribute(string name) : Attribute
{
    public string Name => name;

    public static SortedDictionary<string, Action<string[]>> FindAll()
    {
        SortedDictionary<string, Action<string[]>> suites = [];
        foreach (MethodInfo method in typeof(SuiteAttribute).Assembly.GetTypes().SelectMany(type => type.GetMethods()))
        {
            if (method.GetCustomAttribute<SuiteAttribute>() is { } suite)
                suites.Add(suite.Name, method.CreateDelegate<Action<string[]>>());
        }

        return suites;
    }
}
