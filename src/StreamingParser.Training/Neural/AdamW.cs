using System.Numerics;
using System.Numerics.Tensors;
using StreamingParser.Scoring.Neural;

namespace StreamingParser.Training.Neural;

/// <summary>AdamW (Loshchilov and Hutter 2019). An embedding row moves only in the steps that use it.</summary>
internal sealed class AdamW(Weights weights)
{
    private const float MeanKept = 0.9f;
    private const float SquareKept = 0.99f;
    private const float Decay = 0.04f;

    // Gradients are sums over a batch, so this is small beside any that matters.
    private const float Epsilon = 1e-3f;

    // A row is used less often than a dense weight, and has further to go from its small start.
    private const float EmbeddingBoost = 3;

    public Weights Means { get; } = new(weights.Shape);

    public Weights Squares { get; } = new(weights.Shape);

    public int Steps { get; set; }

    /// <summary>Sums two gradients, always in the same order, and takes a step. It uses both up.</summary>
    public void Step(Gradient first, Gradient second, float rate)
    {
        Steps++;
        rate *= MathF.Sqrt(1 - MathF.Pow(SquareKept, Steps)) / (1 - MathF.Pow(MeanKept, Steps));
        Parallel.Invoke(
            () =>
            {
                var (values, means, squares, sums, others) = (weights.Dense, Means.Dense, Squares.Dense, first.Values.Dense, second.Values.Dense);
                for (int i = 0; i < values.Length; i++)
                {
                    Update(values[i].Values, means[i].Values, squares[i].Values, sums[i].Values, others[i].Values, rate, values[i].Rows > 1 ? Decay : 0);
                }
            },
            () =>
            {
                second.Touched.ForEach(row => first.InputRow(row));
                foreach (int row in first.Touched)
                {
                    Update(weights.Inputs[row], Means.Inputs[row], Squares.Inputs[row], first.Values.Inputs[row], second.Values.Inputs[row], rate * EmbeddingBoost, Decay);
                }
            });
    }

    private static void Update(Span<float> values, Span<float> means, Span<float> squares, Span<float> sum, ReadOnlySpan<float> other, float rate, float decay)
    {
        TensorPrimitives.Add(sum, other, sum);
        var value = Cells.Vectors(values);
        var mean = Cells.Vectors(means);
        var square = Cells.Vectors(squares);
        var slope = Cells.Vectors(sum);

        // Keeps the moments of an idle weight from fading into denormal numbers, which are slow.
        var floor = new Vector<float>(1e-15f);
        for (int i = 0; i < value.Length; i++)
        {
            mean[i] = (mean[i] * MeanKept) + (slope[i] * (1 - MeanKept)) + floor;
            square[i] = (square[i] * SquareKept) + (slope[i] * slope[i] * (1 - SquareKept)) + floor;
            value[i] -= ((mean[i] / (Vector.SquareRoot(square[i]) + new Vector<float>(Epsilon))) + (value[i] * decay)) * rate;
        }
    }
}
