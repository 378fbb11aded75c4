using StreamingParser.Scoring.Neural;

namespace StreamingParser.Training.Neural;

/// <summary>The gradient of a batch's summed loss.</summary>
internal sealed class Gradient(NetworkShape shape)
{
    private readonly bool[] _isTouched = new bool[shape.InputRows];

    public Weights Values { get; } = new(shape);

    /// <summary>The rows of <see cref="Weights.Inputs"/> that are not zero.</summary>
    public List<int> Touched { get; } = [];

    public Span<float> InputRow(int row)
    {
        if (!_isTouched[row])
        {
            _isTouched[row] = true;
            Touched.Add(row);
        }

        return Values.Inputs[row];
    }

    public void Clear()
    {
        foreach (int row in Touched)
        {
            _isTouched[row] = false;
            Values.Inputs[row].Clear();
        }

        Touched.Clear();
        Array.ForEach(Values.Dense, matrix => matrix.Values.Clear());
    }
}
