using Rootsmith.Basics;
using Rootsmith.Groebner;

namespace Rootsmith.Planning;

/// <summary>The part of a record that gives a Gröbner basis, and from it the outputs of <see cref="Plans.EliminationTables"/>.</summary>
internal sealed class MultiplicationRecord
{
    private readonly Quotient _quotient;
    private readonly int[] _basis;
    private readonly SparsePolynomial[] _rows;

    /// <param name="ideal">The family.</param>
    /// <param name="quotient">Its quotient ring at a sample.</param>
    /// <param name="form">The weights of a linear form that takes a different value at each solution.</param>
    /// <param name="meter">Counts the work.</param>
    public MultiplicationRecord(Ideal ideal, Quotient quotient, int[] form, WorkMeter meter)
    {
        Recording recording = quotient.Recording;
        (_quotient, ParameterCount) = (quotient, ideal.Parameters.Length);

        // The reduction to Hessenberg form starts from the first basis vector, so that monomial must not vanish at any solution. The one of
        // highest degree goes first: in a square system it serves, while 1 fails if the origin is a solution.
        _basis = [.. Enumerable.Range(0, quotient.Size).OrderByDescending(i => recording.Monomials.Degree(quotient.Monomials[i].Monomial))];
        SparsePolynomial[] products = quotient.Products(form, meter);
        Multiple[] coordinates = [.. ideal.Coordinates.Take(ideal.VisibleCount).Prepend(ParametricPolynomial.One)
            .Select(coordinate => new Multiple(MonomialTable.One, recording.Introduce(coordinate)))];
        _rows = [.. _basis.Select(i => products[i]), .. recording.NormalForms(coordinates, meter)];
        Matrices = RecordPruner.Prune(recording.Records, [.. _rows, .. recording.Basis]);
    }

    public int ParameterCount { get; }

    public List<MatrixRecord> Matrices { get; }

    /// <summary>The outputs, given where the coefficients of a polynomial are. An entry that is zero is at place 0.</summary>
    public int[] Outputs(Func<SparsePolynomial, int[]> places)
    {
        var outputs = new int[_basis.Length * _rows.Length];
        for (int row = 0; row < _rows.Length; row++)
        {
            int[] terms = _rows[row].TailOf is { } element ? places(element).AsSpan(1).ToArray() : places(_rows[row]);
            for (int term = 0; term < terms.Length; term++)
                outputs[(Array.IndexOf(_basis, _quotient.IndexOf(_rows[row].Monomials[term])) * _rows.Length) + row] = terms[term];
        }

        return outputs;
    }

    /// <summary>The polynomials whose coefficients are given and not computed, each once.</summary>
    public IEnumerable<SparsePolynomial> Given() => Matrices
        .SelectMany(matrix => matrix.Rows.Select(row => row.Row.Source))
        .Concat(_rows)
        .Where(polynomial => polynomial.Given is not null)
        .Distinct();
}
