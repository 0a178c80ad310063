using Rootsmith;

namespace SpectralFactor;

/// <summary>How fast can a 24 V servo turn, and which of its parts is worth improving?</summary>
internal static class DesignStudy
{
    private const decimal Weight = 12, CostBound = 5, MagnetPrice = 30;

    private static readonly Motor Motor =
        new(Inertia: 0.0002m, Friction: 0.0001m, TorqueConstant: 0.05m, Inductance: 0.004m, Resistance: 1.2m);

    public static void Run(string plotPath)
    {
        PrintController();
        PrintClosedForm();
        ResponsePlot.Save(Sweep([1.5m, 3, 6, 12, 24]), plotPath);
        Console.WriteLine($"The step responses are in {Path.GetFullPath(plotPath)}");
        MapTheCost(Path.Combine(Path.GetDirectoryName(Path.GetFullPath(plotPath))!, "cost-map.svg"));
        RealSolution best = CoDesign.Best(Motor, CostBound, MagnetPrice);
        Console.WriteLine($"\nThe best magnets and weight together: k = {best["k"]:G6}, w = {best["w"]:G6}");
    }

    private static void MapTheCost(string path)
    {
        RegionMap map = CostMap.Of(Motor, CostBound);
        Console.WriteLine($"\nWhere the cost is below {CostBound}:\n{map}");
        Console.WriteLine($"\nAt w = {Weight}:\n{CostMap.AtWeight(Motor, CostBound, Weight)}");
        File.WriteAllText(path, map.ToSvg(new Dictionary<string, (double, double)> { ["J"] = (0, 0.001), ["w"] = (0, 40) }));
        Console.WriteLine($"\nThe map is in {path}");
    }

    private static void PrintController()
    {
        var result = OptimalServo.Solve(Motor.With(Weight));
        RealSolution servo = result.Real.Single();
        Console.WriteLine($"The optimal servo at w = {Weight} V/rad, among {result}:");
        foreach (string name in servo.Unknowns)
            Console.WriteLine($"  {name,-4} = {servo[name]:G30}");
    }

    private static void PrintClosedForm()
    {
        ClosedForm form = OptimalServo.ClosedForm;
        Console.WriteLine("\nFor any motor, the cost is a root of");
        foreach (var (power, coefficient) in form.MinimalPolynomial.Coefficients("cost").Index().Reverse().Where(term => !term.Item.IsZero))
            Console.WriteLine($"  + cost^{power} * ({coefficient})");

        Rational[] values = Motor.With(Weight);
        ClosedFormInstance instance = form.Evaluate(values);
        RealSolution servo = instance.Solutions.Real.Single();
        Console.WriteLine("\nChange in the cost, in percent, for one percent more of each parameter:");
        foreach (var (name, value) in form.Parameters.Zip(values))
            Console.WriteLine($"  {name} {instance.Derivative(servo, "cost", name) * value / servo["cost"],9:F5}");
    }

    private static StepResponse[] Sweep(decimal[] weights)
    {
        var servos = OptimalServo.SolveMany(weights.Select(Motor.With)).Select(result => result.Real.Single()).ToArray();
        var responses = weights.Zip(servos, (weight, servo) => StepResponse.Simulate(Motor, weight, servo)).ToArray();
        Console.WriteLine("\n     w        kv        ki        cost   simulated  overshoot  settling");
        foreach (var (servo, response) in servos.Zip(responses))
        {
            Console.WriteLine($"{response.Weight,6:F1}{servo.Kv,10:F6}{servo.Ki,10:F6}{servo.Cost,12:F7}{response.Cost,12:F7}"
                + $"{100 * response.Overshoot,10:F1}%{1000 * response.SettlingTime,7:F0} ms");
        }

        Console.WriteLine();
        return responses;
    }
}
