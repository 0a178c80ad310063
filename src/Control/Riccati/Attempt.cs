using Rootsmith.Control.Model;
using Rootsmith.Scalars;

namespace Rootsmith.Control.Regulators;

/// <summary>How far an attempt got.</summary>
internal enum Outcome
{
    /// <summary>Nothing is known.</summary>
    Failed,

    /// <summary>A stabilising solution is proved to exist, but some wanted entry is not known to the last bit.</summary>
    Enclosed,

    /// <summary>The result is written.</summary>
    Solved,
}

/// <summary>
/// One attempt at a Riccati equation, with one kind of ball and one kind of point: guess, choose units, refine and round.
/// </summary>
internal ref struct Attempt<TDomain, TBall, TPoint>
    where TDomain : ITimeDomain
    where TBall : struct, IEnclosure<TBall>
    where TPoint : struct, IApproximation<TPoint>
{
    // In doubles one step is the rule. After four that leave an entry loose, the balls are too short.
    private const int StepsInDoubles = 4;

    // A step is poor when it proves nothing, or gains under an eighth of the points' bits. Newton's method may start with a few of them;
    // more mean that the points are too short.
    private const int PoorSteps = 5;

    // The first residual is computed with twice the bits of the points and this many more, since its leading bits cancel.
    private const int GuardBits = 64;

    // Newton's method doubles the bits of X. Steps of at most this many do not go far past the 1,100 or so that settle a zero.
    private const int LongestStride = 540;

    // An entry of the guess may be a rounding error when it is below this share of the bits.
    private const double NoiseShare = 0.75;

    private readonly Plant<double> _data;

    // If this is set, it is the problem, and the data are only its rounded form.
    private readonly EnclosedProblem<TBall>? _source;
    private readonly Plant<TBall> _plant;
    private readonly Plant<TPoint> _rounded;
    private readonly Span<TPoint> _guess;
    private readonly Regulator<TBall> _regulator;
    private readonly ExactZeros _zeros;
    private readonly Effort _effort;
    private readonly int _bits;
    private bool _knowsZeros;

    private Attempt(Plant<double> data, EnclosedProblem<TBall>? source, int updateLength, Effort effort, scoped ref Workspace workspace)
    {
        int n = data.Order, m = data.Inputs;
        _data = data;
        _source = source;
        _plant = new(n, m, ref workspace);
        _rounded = new(n, m, ref workspace);
        _guess = workspace.Take<TPoint>(n * n);
        _regulator = new(workspace.Take<TBall>(m * n), workspace.Take<TBall>(n * n), default, workspace.Take<TBall>(updateLength));
        _zeros = new(n, m, ref workspace);
        (_effort, _bits) = (effort, TPoint.Bits(effort.Precision));
    }

    private static bool HasHardwareBalls => typeof(TBall) == typeof(WideBall);

    private static bool IteratesInDoubles => typeof(TPoint) == typeof(Plain);

    private readonly int FirstPrecision => 2 * _bits + GuardBits;

    public static Outcome Run(Plant<double> data, Regulator<double> result, Effort effort, Workspace workspace) =>
        Run(data, null, result, effort, workspace);

    /// <summary>It counts as solved once the problem has accepted an enclosure.</summary>
    public static Outcome Run(EnclosedProblem<TBall> problem, Effort effort)
    {
        double[] rounded = Array.ConvertAll(problem.Entries(WideBall.Bits), entry => entry.ToDouble());
        return Run(new(rounded, problem.Order, problem.Inputs), problem, default, effort, default);
    }

    /// <summary>Tries both starts of <see cref="FirstGuess{TDomain, T}"/>.</summary>
    private static Outcome Run(
        Plant<double> data, EnclosedProblem<TBall>? source, Regulator<double> result, Effort effort, Workspace workspace)
    {
        Outcome outcome = Outcome.Failed;
        for (int start = 0; outcome == Outcome.Failed && start < (data.Inputs > 0 ? 2 : 1); start++)
        {
            Workspace free = workspace;
            var attempt = new Attempt<TDomain, TBall, TPoint>(data, source, result.Update.Length, effort, ref free);
            outcome = attempt.Run(result, startsPositive: start > 0, free);
        }

        return outcome;
    }

    private Outcome Run(Regulator<double> result, bool startsPositive, Workspace workspace)
    {
        // Doubling from zero hardly depends on the units, so the very first try, which is usually the last, saves the time to balance.
        bool isBalanced = startsPositive || !IteratesInDoubles;
        Units balance = Load(isBalanced, ref workspace);
        if (!FirstGuess<TDomain, TPoint>.TryFind(_rounded, startsPositive, _guess, out TPoint shift, _effort, workspace))
            return Outcome.Failed;

        // From a start of zero, the guess has the least pattern that Q allows, apart from rounding.
        if (!startsPositive && _source is null && MayHaveZeros())
        {
            FindZeros(default, workspace);
            _zeros.Cost.Restrict(_guess);
        }

        double noiseBits = isBalanced ? NoiseShare * _bits : double.PositiveInfinity;
        Units units = Units.For(_rounded, _guess, noiseBits, TDomain.IsContinuous ? shift.Log2 : 0, ref workspace);
        var riccati = new RiccatiEnclosure<TDomain, TBall, TPoint>(
            _data.Order, _data.Inputs, !result.Update.IsEmpty, shift, _effort, ref workspace);
        Units total = units.After(balance, ref workspace);
        units.EnterCost(_guess, riccati.X, FirstPrecision);
        Outcome outcome = Refine(riccati, total, result, workspace);
        if (outcome == Outcome.Solved || !HasHardwareBalls)
            return outcome;

        // If no step could be proved, Newton's method may have diverged, so X starts again from the guess.
        if (outcome == Outcome.Failed)
            units.EnterCost(_guess, riccati.X, FirstPrecision);
        if (!TryEncloseInCostBasis(riccati, workspace))
            return outcome;

        total.Leave(_regulator);
        return TryDeliver(result) ? Outcome.Solved : outcome;
    }

    /// <summary>Rounds the problem to points, and returns the units that they are in.</summary>
    private readonly Units Load(bool isBalanced, scoped ref Workspace workspace)
    {
        Span<int> exponents = workspace.Take<int>(_data.Order);
        var units = new Units(exponents);
        if (isBalanced)
        {
            Balancing.Find<TDomain>(_data, exponents, workspace);
            LoadBalls(FirstPrecision);
            units.Enter(_plant);
            RoundPlant();
        }
        else
        {
            _data.CopyTo(_rounded, _effort.Precision);
        }

        return units;
    }

    private Outcome Refine(RiccatiEnclosure<TDomain, TBall, TPoint> riccati, Units units, Regulator<double> result, Workspace workspace)
    {
        // The first step worth proving. A guess in doubles needs one Newton step for its last bits, and two for the poles of its loop.
        int first = !IteratesInDoubles ? 0 : result.GainBalls.IsEmpty ? 1 : 2, tries = HasHardwareBalls ? StepsInDoubles : int.MaxValue;
        Outcome outcome = Outcome.Failed;
        double residual = double.MaxValue;
        for (int step = 0, poor = 0, precision = FirstPrecision; tries > 0 && poor < PoorSteps; step++)
        {
            // An entry that is still loose is tiny or zero. Long residuals are costly, so from here on each is made to yield more bits.
            int stride = Math.Min(precision - FirstPrecision + _bits, LongestStride);
            bool isLong = !HasHardwareBalls && IteratesInDoubles && step > first + 1 && outcome == Outcome.Enclosed;
            if (isLong && riccati.TryImproveBy(stride, precision + stride))
                precision += stride;
            else if (step > 0 && !riccati.TryImprove(precision += _bits, workspace))
                break;
            if (step == 0 || !HasHardwareBalls)
            {
                LoadBalls(precision);
                units.Enter(_plant);
            }

            if (_knowsZeros)
                _zeros.Cost.Restrict(riccati.X);
            if (!riccati.TryEvaluate(_plant, workspace))
                break;
            if (step < first)
                continue;

            bool isEnclosed = riccati.TryEnclose(_plant, _regulator, workspace);
            if (isEnclosed && TryFinish(units, result, workspace))
                return Outcome.Solved;

            (double before, residual) = (residual, riccati.Log2Residual);
            (outcome, tries) = isEnclosed ? (Outcome.Enclosed, tries - 1) : (outcome, tries);
            poor += !isEnclosed || residual > before - _bits / 8 ? 1 : 0;

            // Once the residual stops falling, it is the rounding error of the hardware balls, and further steps cannot help.
            if (HasHardwareBalls && residual > before - 1)
                break;
        }

        return outcome;
    }

    /// <summary>
    /// Writes the result if the enclosure is tight. If not, exact zeros may be the cause, and the next step will know them.
    /// </summary>
    private bool TryFinish(Units units, Regulator<double> result, Workspace workspace)
    {
        if (_knowsZeros)
            _zeros.Restrict(_regulator);
        units.Leave(_regulator);
        if (TryDeliver(result))
            return true;

        if (!_knowsZeros && _source is null)
            FindZeros(_regulator.Cost, workspace);
        return false;
    }

    /// <summary>Solves again in the <see cref="CostBasis{T}"/> of X. The problem and the guess are overwritten.</summary>
    private readonly bool TryEncloseInCostBasis(RiccatiEnclosure<TDomain, TBall, TPoint> riccati, Workspace workspace)
    {
        if (!CostBasis<TBall>.TryCreate(riccati.X, _data.Order, ref workspace, out CostBasis<TBall> basis))
            return false;

        basis.Enter(_plant, workspace);
        RoundPlant();
        if (!FirstGuess<TDomain, TPoint>.TryFind(_rounded, startsPositive: false, _guess, out _, _effort, workspace))
            return false;

        for (int i = 0; i < _guess.Length; i++)
            riccati.X[i] = TBall.Near(_guess[i], FirstPrecision);
        bool isEvaluated = riccati.TryEvaluate(_plant, workspace);
        for (int step = 0; step < StepsInDoubles && isEvaluated && riccati.TryImprove(FirstPrecision, workspace); step++)
            isEvaluated = riccati.TryEvaluate(_plant, workspace);
        if (!isEvaluated || !riccati.TryEnclose(_plant, _regulator, workspace))
            return false;

        basis.Leave(_regulator, workspace);
        return true;
    }

    /// <summary>Finds the least pattern that holds Q, and the entries of a cost that are seen not to be zero.</summary>
    private void FindZeros(ReadOnlySpan<TBall> cost, Workspace workspace)
    {
        for (int i = 0; i < cost.Length; i++)
        {
            if (Scalar.IsNonzero(cost[i]))
                _zeros.Cost.Set(i / _data.Order, i % _data.Order);
        }

        _zeros.Close<TDomain>(_data, workspace);
        _knowsZeros = true;
    }

    private readonly void LoadBalls(int precision)
    {
        if (_source is null)
            _data.CopyTo(_plant, precision);
        else
            _source.Entries(precision).CopyTo(_plant.Entries);
    }

    private readonly bool TryDeliver(Regulator<double> result) => _source is null
        ? _regulator.TryRound(result)
        : _source.Accept(new(_data.Order, _data.Order, [.. _regulator.Cost]), new(_data.Inputs, _data.Order, [.. _regulator.Gain]));

    private readonly void RoundPlant()
    {
        for (int i = 0; i < _plant.Entries.Length; i++)
            _rounded.Entries[i] = _plant.Entries[i].ToPoint<TPoint>(_effort.Precision);
    }

    private readonly bool MayHaveZeros()
    {
        double noise = Scalar.MaxLog2<TPoint>(_guess) - NoiseShare * _bits;
        foreach (TPoint entry in _guess)
        {
            if (entry.IsZero || entry.Log2 <= noise)
                return true;
        }

        return false;
    }
}
