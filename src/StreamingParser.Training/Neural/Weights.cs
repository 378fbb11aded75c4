using StreamingParser.Scoring.Neural;
using StreamingParser.Text;

namespace StreamingParser.Training.Neural;

/// <summary>A value for each of the network's parameters: the weights themselves, a gradient, or an optimiser's moment.</summary>
internal sealed class Weights(NetworkShape shape)
{
    public NetworkShape Shape => shape;

    /// <summary>A step touches few of these rows, so they are kept apart from the <see cref="Dense"/> ones.</summary>
    public Matrix Inputs { get; } = Matrix.Create(shape.InputRows, shape.Embedding);

    public Matrix Lstm { get; } = Matrix.Create(shape.Embedding + shape.Memory, 4 * shape.Memory);

    public Matrix LstmBias { get; } = Matrix.Create(1, 4 * shape.Memory);

    public Matrix Projection { get; } = Matrix.Create(shape.Embedding + shape.Memory, 3 * shape.Vector);

    public Matrix ProjectionBias { get; } = Matrix.Create(1, 3 * shape.Vector);

    public Matrix Leftward { get; } = Matrix.Create(shape.Vector, 2 * shape.Vector);

    public Matrix Ahead { get; } = Matrix.Create(TokenInputs.AheadRows, 2 * shape.Vector);

    public Matrix TokenHeads { get; } = Matrix.Create(shape.Vector, shape.TokenOutputs);

    public Matrix TokenBias { get; } = Matrix.Create(1, shape.TokenOutputs);

    public Matrix Slots { get; } = Matrix.Create(shape.SlotsWidth, shape.Hidden);

    public Matrix Facts { get; } = Matrix.Create(StateInputs.FactRows, shape.Hidden);

    public Matrix MoveHeads { get; } = Matrix.Create(NetworkShape.MoveOutputs, shape.Hidden);

    public Matrix MoveBias { get; } = Matrix.Create(1, NetworkShape.MoveOutputs);

    /// <summary>Predicts the next token's cluster. That teaches the LSTM from text without labels, and is not part of a model.</summary>
    public Matrix NextCluster { get; } = Matrix.Create(shape.Memory, Vocabulary.ClusterCount);

    public Matrix[] Dense => [Lstm, LstmBias, Projection, ProjectionBias, Leftward, Ahead, TokenHeads, TokenBias, Slots, Facts, MoveHeads, MoveBias, NextCluster];

    public Matrix[] All => [Inputs, .. Dense];

    public static Weights AtRandom(NetworkShape shape, Random random)
    {
        var weights = new Weights(shape);
        void Fill(Matrix matrix, double deviation)
        {
            foreach (ref float value in matrix.Values)
            {
                value = (float)(((2 * random.NextDouble()) - 1) * Math.Sqrt(3) * deviation);
            }
        }

        foreach (var matrix in (Matrix[])[weights.Lstm, weights.Projection, weights.Leftward, weights.TokenHeads, weights.Slots, weights.NextCluster])
        {
            Fill(matrix, 1 / Math.Sqrt(matrix.Rows));
        }

        Fill(weights.Inputs, 0.05);
        Fill(weights.Inputs.TakeRows(0, Vocabulary.ClusterCount), 0.3);
        Fill(weights.Facts, 0.05);
        Fill(weights.MoveHeads, 0.05);

        // The forget gates start open.
        weights.LstmBias.Values.Slice(shape.Memory, shape.Memory).Fill(1);
        return weights;
    }
}
