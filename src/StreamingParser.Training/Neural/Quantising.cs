using StreamingParser.Scoring;
using StreamingParser.Scoring.Neural;

namespace StreamingParser.Training.Neural;

/// <summary>Converts between the weights that are trained and the model that is used.</summary>
internal static class Quantising
{
    // Chosen on Switchboard's development section.
    private static readonly EvidenceWeights Evidence = new(Removal: 0.3f, End: 0.8f, Verdict: 0.5f);

    public static NeuralModel ToModel(this Weights weights)
    {
        var shape = weights.Shape;
        var heads = Matrix.Create(shape.TokenOutputs, shape.Vector);
        weights.TokenHeads.TransposeTo(heads);
        return new(shape)
        {
            Inputs = EmbeddingTable.From(weights.Inputs.Values, shape.Embedding),
            Lstm = Round(weights.Lstm),
            LstmBias = [.. weights.LstmBias.Values],
            Projection = Round(weights.Projection),
            ProjectionBias = [.. weights.ProjectionBias.Values],
            Leftward = Round(weights.Leftward),
            Ahead = [.. weights.Ahead.Values],
            TokenHeads = [.. heads.Values],
            TokenBias = [.. weights.TokenBias.Values],
            Slots = [.. Enumerable.Range(0, StateInputs.SlotCount).Select(slot => Round(SlotOf(weights, slot)))],
            Facts = [.. weights.Facts.Values],
            MoveHeads = [.. weights.MoveHeads.Values],
            MoveBias = [.. weights.MoveBias.Values],
            EvidenceWeights = Evidence,
        };
    }

    public static Weights ToWeights(this NeuralModel model)
    {
        var shape = model.Shape;
        var weights = new Weights(shape);
        for (int row = 0; row < shape.InputRows; row++)
        {
            model.Inputs.AddRow(row, weights.Inputs[row]);
        }

        Widen(model.Lstm, weights.Lstm);
        Widen(model.Projection, weights.Projection);
        Widen(model.Leftward, weights.Leftward);
        for (int slot = 0; slot < StateInputs.SlotCount; slot++)
        {
            Widen(model.Slots[slot], SlotOf(weights, slot));
        }

        new Matrix(model.TokenHeads, 0, shape.TokenOutputs, shape.Vector, shape.Vector).TransposeTo(weights.TokenHeads);
        model.LstmBias.CopyTo(weights.LstmBias.Values);
        model.ProjectionBias.CopyTo(weights.ProjectionBias.Values);
        model.Ahead.CopyTo(weights.Ahead.Values);
        model.TokenBias.CopyTo(weights.TokenBias.Values);
        model.Facts.CopyTo(weights.Facts.Values);
        model.MoveHeads.CopyTo(weights.MoveHeads.Values);
        model.MoveBias.CopyTo(weights.MoveBias.Values);
        return weights;
    }

    private static Matrix SlotOf(Weights weights, int slot) => weights.Slots.TakeRows(weights.Shape.OffsetOf(slot), weights.Shape.WidthOf(slot));

    private static QuantisedMatrix Round(Matrix matrix) => QuantisedMatrix.From(matrix.Values, matrix.Columns);

    private static void Widen(QuantisedMatrix rounded, Matrix matrix)
    {
        for (int i = 0; i < matrix.Values.Length; i++)
        {
            matrix.Values[i] = rounded[i / matrix.Columns, i % matrix.Columns];
        }
    }
}
