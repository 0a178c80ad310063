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

    private readonly Plant<WideBall> plant;
    private readonly Span<WideBall> residual, product;
    private readonly Span<double> loop, matrix, certificate;
    private readonly double shift;
    private readonly int n;

    public RiccatiEnclosure(Plant<WideBall> plant, double shift, Workspace workspace)
    {
        this.plant = plant;
        this.shift = shift;
        n = plant.Order;
        residual = workspace.Take<WideBall>(n * n);
        product = workspace.Take<WideBall>(n * n);
        loop = workspace.Take<double>(n * n);
        matrix = workspace.Take<double>(n * n);
        certificate = workspace.Take<double>(n * n);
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
        WideBall weight = Feedback.FromCost<TDomain, WideBall>(plant, regulator);

        product.Clear();
        Matrix.AddProduct(x, plant.A, product, n);
        for (int i = 0; i < n; i++)
        {
            // The residual is symmetric, so its lower triangle is enough.
            Span<WideBall> row = residual.Slice(i * n, i + 1);
            for (int j = 0; j <= i; j++)
                row[j] = plant.Q[i * n + j] + (TDomain.IsContinuous ? product[i * n + j] + product[j * n + i] : -x[i * n + j]);
            for (int k = 0; k < n && !TDomain.IsContinuous; k++)
                Matrix.AddMultiple(plant.A[k * n + i], product.Slice(k * n, i + 1), row);
            Matrix.AddMultiple(-weight * gain[i], gain[..(i + 1)], row);
            for (int j = 0; j < i; j++)
                residual[j * n + i] = row[j];
        }

        Feedback.CloseLoop(plant, gain, product);
        for (int i = 0; i < loop.Length; i++)
            loop[i] = product[i].High;
        return weight;
    }

    /// <summary>A Newton step from the last evaluation.</summary>
    public bool TryImprove(Span<WideBall> x)
    {
        for (int i = 0; i < matrix.Length; i++)
            matrix[i] = residual[i].High;
        if (!Doubling.TrySolveLyapunov<TDomain>(loop, shift, matrix, n, Free))
            return false;

        for (int i = 0; i < x.Length; i++)
            x[i] = x[i].Centre() + WideBall.From(matrix[i]);
        return true;
    }

    /// <summary>Widens the last evaluation until it holds the exact regulator.</summary>
    public bool TryEnclose(Regulator<WideBall> regulator, WideBall weight)
    {
        if (!(weight.Radius < weight.High / 8) || !TryCertifyLoop())
            return false;

        for (int i = 0; i < matrix.Length; i++)
            matrix[i] = residual[i].Bound;
        double epsilon = 4 * Dense.Norm(matrix, n) + Floor, norm = Dense.Norm(certificate, n) + Floor;
        for (int i = 0; i < matrix.Length; i++)
            matrix[i] = product[i].Bound;
        double w = Math.Sqrt(norm * InputEnergy()), phi = TDomain.IsContinuous ? 1 : Math.Max(1, Dense.Norm(matrix, n));

        // The gain moves by (E b)ᵀ / ρ', times F in discrete time, where ρ' > ρ/2. Every use leaves room for rounding.
        double drift = 2 * epsilon * w / weight.High + Floor;
        if (!(drift * w * phi * phi <= 1.0 / 20))
            return false;

        for (int j = 0; j < n; j++)
        {
            double column = 0;
            for (int i = 0; i < n; i++)
            {
                column += matrix[i * n + j];
                double error = epsilon * Math.Sqrt((certificate[i * n + i] + Floor) * (certificate[j * n + j] + Floor));
                regulator.Cost[i * n + j] = regulator.Cost[i * n + j].Widen(error);
            }

            regulator.Gain[j] = regulator.Gain[j].Widen(TDomain.IsContinuous ? drift : column == 0 ? 0 : drift * (column + Floor));

            // In discrete time ρ moves too, by at most ε bᵀYb.
            regulator.Update[j] = regulator.Update[j].Widen(drift * (1 + regulator.Update[j].Bound * w / norm));
        }

        return true;
    }

    private bool TryCertifyLoop()
    {
        for (int i = 0; i < matrix.Length; i++)
            matrix[i] = product[i].ToBall().Radius;
        return LyapunovCertificate.TryFind<TDomain>(loop, Dense.Norm(matrix, n), shift, certificate, n, Free);
    }

    /// <summary>An upper bound on bᵀ Y b.</summary>
    private double InputEnergy()
    {
        DoubleBall energy = default;
        for (int i = 0; i < n; i++)
        {
            DoubleBall row = default;
            for (int j = 0; j < n; j++)
                row = DoubleBall.MultiplyAdd(DoubleBall.From(certificate[i * n + j]), plant.B[j].ToBall(), row);
            energy = DoubleBall.MultiplyAdd(row, plant.B[i].ToBall(), energy);
        }

        return energy.Bound + Floor;
    }
}
