using Rootsmith.Control.Model;
using Rootsmith.Matrices;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Riccati;

/// <summary>Refines an approximate solution X of a Riccati equation by Newton's method, and bounds its error.</summary>
/// <remarks>
/// The error E satisfies -L(E) = R - N(E), where R is the residual and N is quadratic. Let Y be a <see cref="LyapunovCertificate"/>,
/// ε = 4‖R‖, w² = ‖Y‖ bᵀYb, ρ the weight of the input, and φ = 1, or in discrete time max(1, ‖F‖). For E between -εY and εY,
/// |E b| ≤ ε w, so ‖N(E)‖ ≤ κ ε with κ = 2 ε w² φ² / ρ. If κ ≤ 1/16, that range is mapped into itself and holds a solution.
/// Its gain changes L(Y) by at most 3κ, so it is the stabilising one.
/// </remarks>
internal readonly ref struct RiccatiEnclosure<TDomain>
    where TDomain : ITimeDomain
{
    // Keeps every product of bounds clear of underflow.
    private const double Floor = 1e-60;

    private readonly Plant<WideBall> _plant;
    private readonly Span<WideBall> _residual, _product;
    private readonly Span<double> _loop, _matrix, _certificate;
    private readonly double _shift;
    private readonly int _n;

    public RiccatiEnclosure(Plant<WideBall> plant, double shift, Workspace workspace)
    {
        _plant = plant;
        _shift = shift;
        _n = plant.Order;
        _residual = workspace.Take<WideBall>(_n * _n);
        _product = workspace.Take<WideBall>(_n * _n);
        _loop = workspace.Take<double>(_n * _n);
        _matrix = workspace.Take<double>(_n * _n);
        _certificate = workspace.Take<double>(_n * _n);
        Free = workspace;
    }

    /// <summary>What is left of the workspace.</summary>
    public Workspace Free { get; }

    /// <summary>Takes the centre of the cost as X; finds its gain, closed loop and residual. Returns the weight of the input.</summary>
    public WideBall Evaluate(Regulator<WideBall> regulator)
    {
        Span<WideBall> x = regulator.Cost, gain = regulator.Gain;
        foreach (ref WideBall entry in x)
            entry = entry.Centre();
        WideBall weight = Feedback.FromCost<TDomain, WideBall>(_plant, regulator);

        _product.Clear();
        Matrix.AddProduct(x, _plant.A, _product, _n);
        for (int i = 0; i < _n; i++)
        {
            // The residual is symmetric, so its lower triangle is enough.
            Span<WideBall> row = _residual.Slice(i * _n, i + 1);
            for (int j = 0; j <= i; j++)
                row[j] = _plant.Q[i * _n + j] + (TDomain.IsContinuous ? _product[i * _n + j] + _product[j * _n + i] : -x[i * _n + j]);
            for (int k = 0; k < _n && !TDomain.IsContinuous; k++)
                Matrix.AddMultiple(_plant.A[k * _n + i], _product.Slice(k * _n, i + 1), row);
            Matrix.AddMultiple(-weight * gain[i], gain[..(i + 1)], row);
            for (int j = 0; j < i; j++)
                _residual[j * _n + i] = row[j];
        }

        Feedback.CloseLoop(_plant, gain, _product);
        for (int i = 0; i < _loop.Length; i++)
            _loop[i] = _product[i].High;
        return weight;
    }

    /// <summary>A Newton step from the last evaluation.</summary>
    public bool TryImprove(Span<WideBall> x)
    {
        for (int i = 0; i < _matrix.Length; i++)
            _matrix[i] = _residual[i].High;
        if (!Doubling.TrySolveLyapunov<TDomain>(_loop, _shift, _matrix, _n, Free))
            return false;

        for (int i = 0; i < x.Length; i++)
            x[i] = x[i].Centre() + WideBall.From(_matrix[i]);
        return true;
    }

    /// <summary>Widens the last evaluation until it holds the exact regulator.</summary>
    public bool TryEnclose(Regulator<WideBall> regulator, WideBall weight)
    {
        if (!(weight.Radius < weight.High / 8) || !TryCertifyLoop())
            return false;

        for (int i = 0; i < _matrix.Length; i++)
            _matrix[i] = _residual[i].Bound;
        double epsilon = 4 * Dense.Norm(_matrix, _n) + Floor, norm = Dense.Norm(_certificate, _n) + Floor;
        for (int i = 0; i < _matrix.Length; i++)
            _matrix[i] = _product[i].Bound;
        double w = Math.Sqrt(norm * InputEnergy()), phi = TDomain.IsContinuous ? 1 : Math.Max(1, Dense.Norm(_matrix, _n));

        // The gain moves by (E b)ᵀ / ρ', times F in discrete time, where ρ' > ρ/2. Every use leaves room for rounding.
        double drift = 2 * epsilon * w / weight.High + Floor;
        if (!(drift * w * phi * phi <= 1.0 / 20))
            return false;

        for (int j = 0; j < _n; j++)
        {
            double column = 0;
            for (int i = 0; i < _n; i++)
            {
                column += _matrix[i * _n + j];
                double error = epsilon * Math.Sqrt((_certificate[i * _n + i] + Floor) * (_certificate[j * _n + j] + Floor));
                regulator.Cost[i * _n + j] = regulator.Cost[i * _n + j].Widen(error);
            }

            regulator.Gain[j] = regulator.Gain[j].Widen(TDomain.IsContinuous ? drift : column == 0 ? 0 : drift * (column + Floor));

            // In discrete time ρ moves too, by at most ε bᵀYb.
            regulator.Update[j] = regulator.Update[j].Widen(drift * (1 + regulator.Update[j].Bound * w / norm));
        }

        return true;
    }

    private bool TryCertifyLoop()
    {
        for (int i = 0; i < _matrix.Length; i++)
            _matrix[i] = _product[i].ToBall().Radius;
        return LyapunovCertificate.TryFind<TDomain>(_loop, Dense.Norm(_matrix, _n), _shift, _certificate, _n, Free);
    }

    /// <summary>An upper bound on bᵀ Y b.</summary>
    private double InputEnergy()
    {
        DoubleBall energy = default;
        for (int i = 0; i < _n; i++)
        {
            DoubleBall row = default;
            for (int j = 0; j < _n; j++)
                row = DoubleBall.MultiplyAdd(DoubleBall.From(_certificate[i * _n + j]), _plant.B[j].ToBall(), row);
            energy = DoubleBall.MultiplyAdd(row, _plant.B[i].ToBall(), energy);
        }

        return energy.Bound + Floor;
    }
}
