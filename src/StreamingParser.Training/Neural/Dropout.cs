using System.Numerics.Tensors;

namespace StreamingParser.Training.Neural;

/// <summary>Zeroes values at random. A row's mask is a place in one long pattern, so it costs one random number to draw and to keep.</summary>
internal sealed class Dropout
{
    private const int Places = 1 << 14;

    private readonly float[] _pattern;
    private readonly int[] _places;

    public Dropout(double rate, int rows, int columns)
    {
        var random = new Random(columns);
        _pattern = [.. Enumerable.Range(0, Places + columns).Select(_ => random.NextDouble() < rate ? 0 : (float)(1 / (1 - rate)))];
        _places = new int[rows];
    }

    public void Forward(int row, Span<float> values, Random random)
    {
        _places[row] = random.Next(Places);
        Backward(row, values);
    }

    public void Backward(int row, Span<float> gradient) => TensorPrimitives.Multiply(gradient, _pattern.AsSpan(_places[row], gradient.Length), gradient);
}
