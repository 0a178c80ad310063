using Rootsmith.Interpolation;
using Rootsmith.Modular;
using Rootsmith.Plans;

namespace Rootsmith.ClosedForms;

/// <summary>
/// Rewrites the outputs of a plan so that the square roots of constants stand in the coefficients. The plan treats each root as an
/// unknown with both signs: for x = a + sqrt(2) it gives (x - a)^2 - 2, where the text means x - a - sqrt(2).
/// </summary>
/// <remarks>
/// The functions on all of the plan's solutions are the polynomials modulo its minimal polynomial. If the unknown x tells apart the d
/// solutions of one choice of signs, then x^k times a product of roots, for k below d, is another basis of them. Writing x^d in that
/// basis gives the minimal polynomial f of x, and writing y f'(x) in it gives the numerator of y. The coefficient of x^k times the roots
/// in the bit mask m stands at k * Conjugates + m.
/// </remarks>
internal sealed class RelativeBasis(SolvingPlan plan, PlanRunner runner, int unknown)
{
    private readonly int _size = plan.Count, _width = plan.Conjugates, _coordinates = plan.SeparatingForm.Length;

    /// <summary>In each of the eight lanes, a few scalar inversions for each solution, and an elimination.</summary>
    public double Cost => runner.Cost + (_size * (3000.0 + (10.0 * _size * (_size + _coordinates))));

    /// <summary>Whether the unknown tells apart the solutions of one choice of signs, at a random member.</summary>
    public bool Exists(PrimeBatch batch)
    {
        try
        {
            Rewrite(batch, batch.Random(plan.Program.ParameterCount), overDerivative: false);
            return true;
        }
        catch (BatchLostException)
        {
            return false;
        }
    }

    /// <summary>The formulas at one point. A lane in which the products are no basis is dropped.</summary>
    /// <returns>
    /// The monic f less its leading term, and then each coordinate: as a numerator over f', or else by itself. Also the plan's minimal
    /// polynomial, and f'(x) as a polynomial modulo that.
    /// </returns>
    public (Lanes[] Formulas, Lanes[] Minimal, Lanes[] Slope) Rewrite(PrimeBatch batch, Lanes[] point, bool overDerivative)
    {
        Lanes[] outputs = Array.ConvertAll(runner.Run(batch, point), batch.Field.ToPlain);
        Lanes[] formulas = new Lanes[(1 + _coordinates) * _size], slope = new Lanes[_size];
        foreach (int lane in batch.LanesInUse)
        {
            if (!RewriteLane(batch.FieldOf(lane), lane))
                batch.Drop(LiveLanes.FromMask(~(1 << lane)));
        }

        return (Montgomery(formulas), [.. Montgomery(outputs.AsSpan(0, _size).ToArray()), batch.Field.One], Montgomery(slope));

        Lanes[] Montgomery(Lanes[] plain) => Array.ConvertAll(plain, batch.Field.FromPlain);

        bool RewriteLane(PrimeField field, int lane)
        {
            var modulus = new ResiduePolynomial(field, [.. Output(0), 1]);
            if (modulus.Derivative().InverseModulo(modulus, batch.Work.Cancellation) is not { } inverse)
                return false;
            ResiduePolynomial[] values = [.. Enumerable.Range(1, _coordinates).Select(i => Times(new(field, Output(i)), inverse))];

            // The list goes on past the basis, to x^d.
            List<ResiduePolynomial> basis = [new(field, [1])];
            foreach (ResiduePolynomial root in values.Skip(plan.Signature.Unknowns.Length))
                basis.AddRange(basis.ConvertAll(product => Times(product, root)));
            while (basis.Count <= _size)
                basis.Add(Times(basis[basis.Count - _width], values[unknown]));

            // Each row is a polynomial in its upper half, and in its lower half the combination of the basis that equals it.
            var rows = new uint[]?[_size];
            for (int i = 0; i < _size; i++)
            {
                batch.Work.ThrowIfCancelled();
                var (row, degree) = Eliminate(basis[i]);
                if (degree < 0)
                    return false;
                row[i] = 1;
                ResidueVectors.AddMultiple(field, rows[degree] = new uint[row.Length], row, field.Inverse(row[_size + degree]));
            }

            uint[] f = [.. Eliminate(basis[_size]).Row.AsSpan(0, _size), 1];
            ResiduePolynomial derivative = new(field, []);
            for (int i = _width; i <= _size; i++)
                derivative = derivative.AddMultiple(basis[i - _width], field.Multiply(f[i], (uint)(i / _width)));
            for (int k = 0; k < _size; k++)
                (formulas[k][lane], slope[k][lane]) = (f[k], derivative[k]);
            for (int i = 0; i < _coordinates; i++)
            {
                uint[] negated = Eliminate(overDerivative ? Times(values[i], derivative) : values[i]).Row;
                for (int k = 0; k < _size; k++)
                    formulas[((1 + i) * _size) + k][lane] = field.Negate(negated[k]);
            }

            return true;

            uint[] Output(int index) => [.. outputs.Skip(index * _size).Take(_size).Select(entry => entry[lane])];

            ResiduePolynomial Times(ResiduePolynomial left, ResiduePolynomial right) => left * right % modulus;

            // Subtracts rows until one is missing, and gives the degree that is left. At -1 the lower half is minus the polynomial.
            (uint[] Row, int Degree) Eliminate(ResiduePolynomial polynomial)
            {
                uint[] row = new uint[2 * _size];
                polynomial.Coefficients.CopyTo(row, _size);
                int degree = polynomial.Degree;
                for (; degree >= 0 && (row[_size + degree] == 0 || rows[degree] is not null); degree--)
                {
                    if (row[_size + degree] != 0)
                        ResidueVectors.AddMultiple(field, row, rows[degree], field.Negate(row[_size + degree]));
                }

                return (row, degree);
            }
        }
    }
}
