using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Rootsmith.Benchmarks.NumberFields;

/// <summary>The few functions of FLINT that a resultant needs. A polynomial is three words there, and an integer one.</summary>
internal sealed class Flint(nint library)
{
    private delegate void Unary(nint[] target);

    private delegate void SetCoefficient(nint[] polynomial, nint power, nint value);

    private delegate void Binary(nint[] result, nint[] f, nint[] g);

    private delegate nint Measure(nint[] integer, int radix);

    private delegate nint Print(byte[] text, int radix, nint[] integer);

    /// <summary>The installed library; when it is absent, says so and returns null.</summary>
    public static Flint? Load()
    {
        if (NativeLibrary.TryLoad("flint", typeof(Flint).Assembly, null, out nint library))
            return new Flint(library);
        Console.WriteLine("libflint is not installed: its figures are skipped.\n");
        return null;
    }

    /// <summary>The resultant, and what <paramref name="time"/> measures for the call alone.</summary>
    public (BigInteger Value, double Seconds) Resultant(long[] f, long[] g, Func<Action, double> time)
    {
        nint[] left = Create(f), right = Create(g), result = [0];
        Binary resultant = Function<Binary>("fmpz_poly_resultant");
        double seconds = time(() => resultant(result, left, right));

        var text = new byte[Function<Measure>("fmpz_sizeinbase")(result, 10) + 2];
        Function<Print>("fmpz_get_str")(text, 10, result);
        Function<Unary>("fmpz_clear")(result);
        Function<Unary>("fmpz_poly_clear")(left);
        Function<Unary>("fmpz_poly_clear")(right);
        return (BigInteger.Parse(Encoding.ASCII.GetString(text).TrimEnd('\0'), CultureInfo.InvariantCulture), seconds);
    }

    private nint[] Create(long[] coefficients)
    {
        var polynomial = new nint[3];
        Function<Unary>("fmpz_poly_init")(polynomial);
        foreach (var (power, value) in coefficients.Index())
            Function<SetCoefficient>("fmpz_poly_set_coeff_si")(polynomial, power, (nint)value);
        return polynomial;
    }

    private T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, name));
}
