using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using StreamingParser.Scoring.Linear;

namespace StreamingParser.Training.Linear;

/// <summary>A linear model in training. It keeps the average of its weights over time, which is what it gives out.</summary>
internal sealed class SparseWeights(int width, float rate) : IFeatureWeights
{
    // A feature earns a row by taking part in this many mistakes. Most features occur once.
    private const int MistakesForRow = 2;
    private const float Mistake = 0.15f;
    private const float Negligible = 0.003f;
    private const float FirstSquare = 0.3f;

    private readonly byte[] _mistakes = new byte[1 << 25];
    private Dictionary<uint, int> _rows = [];

    // For each row: the weights, their summed squared gradients, and their changes each multiplied by its time.
    private float[] _values = new float[1024 * 3 * width];
    private int _time = 1;
    private bool _admits = true;

    public int Width => width;

    /// <summary>The width of a row that holds this many outputs: whole vectors.</summary>
    public static int WidthFor(int outputs) => (outputs + 7) / 8 * 8;

    public void Sum(ReadOnlySpan<uint> features, Span<float> scores)
    {
        var sums = Vectors(scores[..width]);
        sums.Clear();
        foreach (uint feature in features)
        {
            if (_rows.TryGetValue(FeatureTable.KeyOf(feature), out int row))
            {
                var weights = Vectors(RowAt(row));
                for (int i = 0; i < sums.Length; i++)
                {
                    sums[i] += weights[i];
                }
            }
        }
    }

    /// <summary>An AdaGrad step.</summary>
    public void Descend(ReadOnlySpan<uint> features, Span<float> gradient)
    {
        float size = Math.Abs(System.Numerics.Tensors.TensorPrimitives.MaxMagnitude<float>(gradient));
        if (size < Negligible)
        {
            return;
        }

        var slopes = Vectors(gradient);
        foreach (uint feature in features)
        {
            var row = Vectors(RowOf(feature, size > Mistake));
            for (int i = 0, count = row.Length / 3; i < count; i++)
            {
                row[count + i] += slopes[i] * slopes[i];
                var change = slopes[i] * -rate / Vector256.Sqrt(row[count + i] + Vector256.Create(FirstSquare));
                row[i] += change;
                row[(2 * count) + i] += change * _time;
            }
        }

        Tick();
    }

    /// <summary>A perceptron step.</summary>
    public void Add(ReadOnlySpan<uint> features, int column, float change)
    {
        foreach (uint feature in features)
        {
            if (RowOf(feature, isMistake: true) is { IsEmpty: false } row)
            {
                row[column] += change;
                row[width + column] += change * change;
                row[(2 * width) + column] += change * _time;
            }
        }
    }

    public void Tick() => _time++;

    /// <summary>Keeps the rows that matter most and admits no more, so that later epochs make up for the others.</summary>
    public void Prune(int count)
    {
        (_rows, _admits) = (new(Strongest(count)), false);
        foreach (int at in _rows.Values)
        {
            var row = RowAt(at);
            for (int i = 0; i < width; i++)
            {
                (row[i], row[(2 * width) + i]) = (Averaged(row, i), 0);
            }
        }

        _time = 1;
    }

    /// <summary>The averaged weights of at most this many rows, in one byte each.</summary>
    public FeatureTable ToTable(int count)
    {
        var kept = Strongest(count);
        float largest = kept.Select(pair => Enumerable.Range(0, width).Max(i => Math.Abs(Averaged(RowAt(pair.Value), i)))).Append(1e-6f).Max();

        // Clipping a few large weights can cost less than rounding all the rest coarsely.
        float scale = ((float[])[1, 0.7f, 0.5f, 0.35f, 0.25f]).Select(share => share * largest / sbyte.MaxValue).MinBy(step => RoundingError(kept, step));
        using var rows = new MemoryStream();
        using var writer = new BinaryWriter(rows);
        foreach (var (key, at) in kept)
        {
            writer.Write(key);
            for (int i = 0; i < width; i++)
            {
                writer.Write(Rounded(Averaged(RowAt(at), i), scale));
            }
        }

        return new(width, scale, rows.ToArray());
    }

    private static Span<Vector256<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector256<float>>(values);

    private static sbyte Rounded(float weight, float scale) => (sbyte)Math.Clamp(MathF.Round(weight / scale), -sbyte.MaxValue, sbyte.MaxValue);

    private float Averaged(ReadOnlySpan<float> row, int column) => row[column] - (row[(2 * width) + column] / _time);

    private Span<float> RowAt(int row) => _values.AsSpan(row * 3 * width, 3 * width);

    private Span<float> RowOf(uint feature, bool isMistake)
    {
        if (_rows.TryGetValue(FeatureTable.KeyOf(feature), out int row))
        {
            return RowAt(row);
        }

        ref byte mistakes = ref _mistakes[feature >> 7];
        if (!_admits || !isMistake || (mistakes = (byte)Math.Min(MistakesForRow, mistakes + 1)) < MistakesForRow)
        {
            return [];
        }

        if (_rows.Count * 3 * width == _values.Length)
        {
            Array.Resize(ref _values, 2 * _values.Length);
        }

        return RowAt(_rows[FeatureTable.KeyOf(feature)] = _rows.Count);
    }

    private KeyValuePair<uint, int>[] Strongest(int count) =>
        _rows.Count <= count ? [.. _rows] : [.. _rows.OrderByDescending(pair => Cost(pair.Value, weight => weight)).Take(count)];

    private double RoundingError(KeyValuePair<uint, int>[] rows, float scale)
    {
        Func<float, float> error = weight => weight - (Rounded(weight, scale) * scale);
        return rows.Sum(pair => (double)Cost(pair.Value, error));
    }

    // About how much the loss would rise if a row's weights were off by this much.
    private float Cost(int at, Func<float, float> error)
    {
        var row = RowAt(at);
        float cost = 0;
        for (int i = 0; i < width; i++)
        {
            float off = error(Averaged(row, i));
            cost += off * off * row[width + i];
        }

        return cost;
    }
}
