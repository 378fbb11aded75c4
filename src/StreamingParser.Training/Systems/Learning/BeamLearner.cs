using System.Globalization;
using System.Runtime.InteropServices;
using StreamingParser.Refiners.Stepping;
using StreamingParser.Scoring.Linear;
using StreamingParser.Training.Linear;

namespace StreamingParser.Training.Systems.Learning;

/// <summary>The settings that every system on the beam has.</summary>
internal static class BeamSettings
{
    public static readonly Setting Beam = new("beam", "8", "How many hypotheses are kept.");
    public static readonly Setting Rows = new("rows", "400000", "The most features that the model keeps.");
    public static readonly Setting Updates = new("updates", "adagrad", "'adagrad' with a margin, or the papers' 'perceptron', which needs more epochs.");

    public static IReadOnlyList<Setting> ForTraining { get; } = [Beam, Rows, Updates];

    public static int WidthIn(Settings settings) => settings.Count(Beam, 1, ParseOptions.MaxBeamWidth);
}

/// <summary>
/// Learns whole derivations with averaged weights. A second beam, held to the oracle's moves, finds the best right derivation (Sun and
/// others 2009), and the update is made where the first beam leads it by most (Huang and others 2012).
/// </summary>
internal sealed class BeamLearner<TState>
{
    private const float Rate = 0.1f;
    private const float Margin = 2;

    // An AdaGrad update makes about this many steps, each of which ticks the averaging clock; a segment without one must count too.
    private const int TicksPerLesson = 20;

    private readonly Dictionary<(uint Feature, int Move), int> _changes = [];
    private readonly TrainingRun _run;
    private readonly SparseWeights _weights;
    private readonly WeightMirror _mirror;
    private readonly int _width;
    private readonly int _rows;
    private readonly bool _isPerceptron;

    public BeamLearner(TrainingRun run, Settings settings, int moveCount)
    {
        (_run, _width, _rows) = (run, BeamSettings.WidthIn(settings), settings.Count(BeamSettings.Rows, 1, 10_000_000));
        _isPerceptron = settings.Choice(BeamSettings.Updates, ("adagrad", false), ("perceptron", true));
        _weights = new(SparseWeights.WidthFor(moveCount), Rate);
        _mirror = new(_weights);
    }

    /// <param name="step">What the log calls it.</param>
    /// <param name="draw">An epoch's lessons.</param>
    /// <param name="measure">The figures on the plan's dev corpus.</param>
    public FeatureTable Train(string step, Func<Random, IEnumerable<Lesson<TState>>> draw, Func<FeatureTable, OrderedDictionary<string, double>> measure)
    {
        (double Merit, FeatureTable? Table) best = (double.NegativeInfinity, null);
        for (int epoch = 0; epoch < _run.Plan.Epochs; epoch++)
        {
            var lessons = draw(_run.Plan.RandomFor(step, epoch)).ToArray();
            int mistakes = 0;
            foreach (var (at, lesson) in lessons.Index())
            {
                _run.Progress(step, (epoch + ((double)at / lessons.Length)) / _run.Plan.Epochs);
                mistakes += Learn(lesson) ? 1 : 0;
            }

            string line = $"{step}, epoch {epoch + 1} of {_run.Plan.Epochs}: {mistakes} updates in {lessons.Length} examples";
            if (_run.Plan.Dev is not null)
            {
                var table = _weights.ToTable(_rows);
                var figures = measure(table).Where(figure => figure.Key.EndsWith("_f", StringComparison.Ordinal) || figure.Key == "uas").ToList();
                line += $"; dev {string.Join(", ", figures.Select(figure => string.Create(CultureInfo.InvariantCulture, $"{figure.Key} {figure.Value:F2}")))}";
                double merit = figures.Sum(figure => figure.Value);
                best = merit >= best.Merit ? (merit, table) : best;
            }

            _run.Log.Note(line);
        }

        return best.Table ?? _weights.ToTable(_rows);
    }

    private bool Learn(Lesson<TState> lesson)
    {
        for (int tick = 0; tick < TicksPerLesson; tick++)
        {
            _weights.Tick();
        }

        var free = new StepBeam<TState>(lesson.Machine, _mirror, _width) { Oracle = lesson.Oracle, Margin = _isPerceptron ? 0 : Margin };
        List<Derivation<TState>> leaders = [];
        while (free.Advance())
        {
            leaders.Add(free.Best);
        }

        if (free.Best.IsGold)
        {
            return false;
        }

        var gold = new StepBeam<TState>(lesson.Machine, _mirror, _width) { Oracle = lesson.Oracle, Margin = float.NegativeInfinity };
        (float Lead, Derivation<TState>? Wrong, Derivation<TState>? Right) worst = (float.NegativeInfinity, null, null);
        for (int step = 0; gold.Advance() || step < leaders.Count; step++)
        {
            var leader = leaders[Math.Min(step, leaders.Count - 1)];
            float lead = (leader.Merit - gold.Best.Merit) * (step + 1);
            worst = !leader.IsGold && lead >= worst.Lead ? (lead, leader, gold.Best) : worst;
        }

        Update(lesson.Machine, StepsOf(worst.Right), StepsOf(worst.Wrong));
        return true;
    }

    private static List<Derivation<TState>> StepsOf(Derivation<TState>? last)
    {
        List<Derivation<TState>> steps = [];
        for (; last?.Earlier is not null; last = last.Earlier)
        {
            steps.Add(last);
        }

        steps.Reverse();
        return steps;
    }

    private void Update(IMachine<TState> machine, List<Derivation<TState>> right, List<Derivation<TState>> wrong)
    {
        int shared = right.Zip(wrong).TakeWhile(pair => pair.First.Move == pair.Second.Move).Count();
        _changes.Clear();
        Count(machine, right.Skip(shared), 1);
        Count(machine, wrong.Skip(shared), -1);
        float[] gradient = new float[_weights.Width];
        foreach (var alike in _changes.Where(change => change.Value != 0).GroupBy(change => (change.Key.Move, change.Value), change => change.Key.Feature))
        {
            var (move, change) = alike.Key;
            uint[] features = [.. alike];
            if (_isPerceptron)
            {
                _weights.Add(features, move, change);
            }
            else
            {
                gradient[move] = -change;
                _weights.Descend(features, gradient);
                gradient[move] = 0;
            }

            Array.ForEach(features, _mirror.Refresh);
        }
    }

    private void Count(IMachine<TState> machine, IEnumerable<Derivation<TState>> steps, int change)
    {
        Span<uint> space = stackalloc uint[IMachine<TState>.MaxFeatures];
        foreach (var step in steps)
        {
            var features = new FeatureList(space);
            machine.Describe(step.Earlier!.State, ref features);
            foreach (uint feature in features.All)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(_changes, (feature, step.Move), out _) += change;
            }
        }
    }
}
