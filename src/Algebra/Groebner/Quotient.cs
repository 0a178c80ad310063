using Rootsmith.Basics;

namespace Rootsmith.Groebner;

/// <summary>
/// The quotient ring of a system with finitely many solutions, as a vector space. Its basis is the standard monomials: those that no
/// lead of the Gröbner basis divides. There is one for each solution, counted with multiplicity.
/// </summary>
internal sealed class Quotient
{
    private readonly List<StandardMonomial> _monomials = [];
    private readonly Dictionary<int, int> _indices = [];
    private readonly SparsePolynomial[]?[] _products;

    public Quotient(Recording recording, WorkMeter meter)
    {
        Recording = recording;
        MonomialTable table = recording.Monomials;
        _products = new SparsePolynomial[table.VariableCount][];
        var variables = new int?[table.VariableCount];
        var pending = new Stack<StandardMonomial>([new StandardMonomial(MonomialTable.One, 0)]);
        while (pending.Count > 0)
        {
            StandardMonomial node = pending.Pop();
            if (_monomials.Count == SolverLimits.MaxSolutions)
                throw SolverLimits.TooManySolutions();
            _indices[node.Monomial] = _monomials.Count;
            _monomials.Add(node);
            meter.Charge((long)table.VariableCount * (recording.Basis.Count + table.StepCost));
            for (int variable = node.LastVariable; variable < table.VariableCount; variable++)
            {
                meter.Context.ThrowIfCancelled();
                int child = table.Multiply(node.Monomial, variables[variable] ??= table.Variable(variable));
                if (recording.IsStandard(child))
                    pending.Push(new StandardMonomial(child, variable));
            }
        }
    }

    public Recording Recording { get; }

    /// <summary>The number of solutions, with multiplicity.</summary>
    public int Size => _monomials.Count;

    /// <summary>
    /// The monomials as a tree in preorder, from 1. A child is its parent times its last variable; the child that repeats
    /// the parent's last variable comes last.
    /// </summary>
    public IReadOnlyList<StandardMonomial> Monomials => _monomials;

    /// <summary>The variables that are standard monomials. The others are polynomials in these.</summary>
    public IEnumerable<int> StandardVariables => _monomials.Skip(1).Select(node => node.LastVariable).Distinct();

    public bool Contains(int monomial) => _indices.ContainsKey(monomial);

    public int IndexOf(int monomial) => _indices[monomial];

    /// <summary>The normal form of the variable times each standard monomial: the rows of its multiplication matrix.</summary>
    public SparsePolynomial[] Products(int variable, WorkMeter meter) =>
        _products[variable] ??= Products(ParametricPolynomial.Linear([.. new int[variable], 1]), meter);

    public SparsePolynomial[] Products(int[] linearForm, WorkMeter meter) => linearForm.Sum(Math.Abs) == 1 && linearForm.Contains(1)
        ? Products(Array.IndexOf(linearForm, 1), meter)
        : Products(ParametricPolynomial.Linear(linearForm), meter);

    private SparsePolynomial[] Products(ParametricPolynomial factor, WorkMeter meter)
    {
        SparsePolynomial source = Recording.Introduce(factor);
        return Recording.NormalForms([.. _monomials.Select(node => new Multiple(node.Monomial, source))], meter);
    }
}

internal readonly record struct StandardMonomial(int Monomial, int LastVariable);
