using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using StreamingParser.Refiners.Edits;

namespace StreamingParser.Training.Systems.Phrases;

/// <summary>
/// Greedy boosting (Collins 2000): each round changes the one weight that lowers the exponential loss most, and then revisits only the
/// examples that have its feature.
/// </summary>
internal sealed class Booster
{
    // A share of the total loss, added to both sides of a feature's evidence so that a one-sided feature gets a finite weight.
    private const double Smoothing = 2e-5;

    // A rarer feature would not be chosen.
    private const int LeastCount = 3;

    private readonly uint[] _keys;
    private readonly int[][] _featuresOf;
    private readonly List<int>[] _examplesOf;
    private readonly bool[] _isEdited;
    private readonly double[] _losses;

    // For each feature, the loss of the kept and then of the edited examples that have it.
    private readonly double[] _sums;
    private readonly float[] _gains;
    private double _total;

    public Booster(IEnumerable<(uint[] Values, bool IsEdited)> examples)
    {
        var distinct = examples.CountBy(example => example, new SameExample()).ToArray();
        Dictionary<uint, (int Count, int Id)> seen = [];
        uint[][] features = Array.ConvertAll(distinct, example => Enumerable.Range(0, EditVariables.FeatureCount).Select(tuple => EditVariables.Feature(tuple, example.Key.Values)).ToArray());
        foreach (var (at, example) in distinct.Index())
        {
            Array.ForEach(features[at], feature => CollectionsMarshal.GetValueRefOrAddDefault(seen, feature, out _).Count += example.Value);
        }

        _keys = [.. seen.Where(pair => pair.Value.Count >= LeastCount).OrderByDescending(pair => pair.Value.Count).Select(pair => pair.Key)];
        foreach (var (id, key) in _keys.Index())
        {
            seen[key] = (LeastCount, id);
        }

        _featuresOf = Array.ConvertAll(features, all => all.Select(feature => seen[feature]).Where(entry => entry.Count >= LeastCount).Select(entry => entry.Id).ToArray());
        _examplesOf = Array.ConvertAll(_keys, _ => new List<int>());
        (_isEdited, _losses) = (Array.ConvertAll(distinct, example => example.Key.IsEdited), new double[distinct.Length]);
        (_sums, _gains) = (new double[2 * _keys.Length], new float[_keys.Length]);
        foreach (var (at, example) in distinct.Index())
        {
            Array.ForEach(_featuresOf[at], feature => _examplesOf[feature].Add(at));
            SetLoss(at, example.Value);
        }
    }

    public EditDetector Train(TrainingRun run, int rounds)
    {
        Dictionary<uint, float> weights = [];
        Enumerable.Range(0, _keys.Length).ToList().ForEach(UpdateGain);
        for (int round = 0; round < rounds && _keys.Length > 0; round++)
        {
            run.Progress("Boosting", (double)round / rounds);
            int best = TensorPrimitives.IndexOfMax<float>(_gains);
            double step = 0.5 * Math.Log((Sum(best, isEdited: true) + (Smoothing * _total)) / (Sum(best, isEdited: false) + (Smoothing * _total)));
            weights[_keys[best]] = weights.GetValueOrDefault(_keys[best]) + (float)step;
            double factor = Math.Exp(step);
            foreach (int example in _examplesOf[best])
            {
                SetLoss(example, _isEdited[example] ? _losses[example] / factor : _losses[example] * factor);
            }

            UpdateGainsAround(best);
        }

        run.Log.Note($"Boosting: {weights.Count} of {_keys.Length} features have weights.");
        return new(weights);
    }

    // Rounding can leave a sum a little below zero.
    private double Sum(int feature, bool isEdited) => Math.Max(0, _sums[(2 * feature) + (isEdited ? 1 : 0)]);

    private void SetLoss(int example, double loss)
    {
        double change = loss - _losses[example];
        int side = _isEdited[example] ? 1 : 0;
        (_losses[example], _total) = (loss, _total + change);
        foreach (int feature in _featuresOf[example])
        {
            _sums[(2 * feature) + side] += change;
        }
    }

    private void UpdateGain(int feature) => _gains[feature] = Math.Abs(MathF.Sqrt((float)Sum(feature, isEdited: true)) - MathF.Sqrt((float)Sum(feature, isEdited: false)));

    private void UpdateGainsAround(int changed)
    {
        if ((long)_examplesOf[changed].Count * EditVariables.FeatureCount > _gains.Length)
        {
            for (int feature = 0; feature < _gains.Length; feature++)
            {
                UpdateGain(feature);
            }

            return;
        }

        foreach (int example in _examplesOf[changed])
        {
            foreach (int feature in _featuresOf[example])
            {
                UpdateGain(feature);
            }
        }
    }

    private sealed class SameExample : IEqualityComparer<(uint[] Values, bool IsEdited)>
    {
        public bool Equals((uint[] Values, bool IsEdited) x, (uint[] Values, bool IsEdited) y) => x.IsEdited == y.IsEdited && x.Values.AsSpan().SequenceEqual(y.Values);

        public int GetHashCode((uint[] Values, bool IsEdited) obj) => (int)obj.Values.Aggregate(0u, (hash, value) => Text.Hashing.Mix(hash, value));
    }
}
