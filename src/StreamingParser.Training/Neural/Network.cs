namespace StreamingParser.Training.Neural;

/// <summary>The weights in training, with the transposed copies that the backward pass multiplies by.</summary>
internal sealed class Network
{
    public Network(Weights weights)
    {
        Weights = weights;
        (LstmBack, ProjectionBack, LeftwardBack) = (Flipped(weights.Lstm), Flipped(weights.Projection), Flipped(weights.Leftward));
        (TokenHeadsBack, SlotsBack, NextClusterBack) = (Flipped(weights.TokenHeads), Flipped(weights.Slots), Flipped(weights.NextCluster));
        Refresh();
    }

    public Weights Weights { get; }

    public Matrix LstmBack { get; }

    public Matrix ProjectionBack { get; }

    public Matrix LeftwardBack { get; }

    public Matrix TokenHeadsBack { get; }

    public Matrix SlotsBack { get; }

    public Matrix NextClusterBack { get; }

    /// <summary>To be called when the weights have changed.</summary>
    public void Refresh() => Parallel.Invoke(
        () =>
        {
            Weights.Lstm.TransposeTo(LstmBack);
            Weights.Leftward.TransposeTo(LeftwardBack);
            Weights.TokenHeads.TransposeTo(TokenHeadsBack);
        },
        () =>
        {
            Weights.Projection.TransposeTo(ProjectionBack);
            Weights.Slots.TransposeTo(SlotsBack);
            Weights.NextCluster.TransposeTo(NextClusterBack);
        });

    private static Matrix Flipped(Matrix matrix) => Matrix.Create(matrix.Columns, matrix.Rows);
}
