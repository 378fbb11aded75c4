using System.Runtime.CompilerServices;
using StreamingParser.Text;

namespace StreamingParser.Scoring.Neural;

/// <summary>
/// Gives each token a vector, once for the whole beam. A forward LSTM reads the left context. Then, as each token arrives, a cell
/// runs leftwards over the last few, so that a token waiting on the stack sees further to its right at no cost in delay.
/// </summary>
[SkipLocalsInit]
internal sealed class Encoder(NeuralModel model, Window<TokenInfo> tokens)
{
    private readonly NetworkShape _shape = model.Shape;

    // Kept apart from the vectors because it is six times their size and needed for the last few tokens only.
    private readonly Window<Step> _steps = new();
    private readonly Window<float[]?> _vectors = new();
    private bool _isStale;

    public int Count => _steps.Count;

    public void Read()
    {
        int at = Count;
        bool startsTurn = at == 0 || tokens[at - 1].IsEnd;
        var previous = startsTurn ? null : _steps[at - 1];
        var step = _steps.Extend() ??= new Step(_shape);
        _vectors.Extend() ??= new float[_shape.Vector];
        step.TurnStart = previous?.TurnStart ?? at;

        Span<float> joined = stackalloc float[_shape.Embedding + _shape.Memory];
        joined.Clear();
        foreach (int row in TokenInputs.RowsOf(tokens, step.TurnStart, at, stackalloc int[TokenInputs.Capacity]))
        {
            model.Inputs.AddRow(row, joined);
        }

        var memory = joined[_shape.Embedding..];
        previous?.Output.CopyTo(memory);
        Span<float> gates = stackalloc float[4 * _shape.Memory];
        model.LstmBias.CopyTo(gates);
        model.Lstm.AddProduct(joined, gates);

        // At the start of a turn the memory is still zero, as the cell before it should be.
        Cells.Lstm(gates, previous is null ? memory : previous.Cell, step.Cell, step.Output);
        step.Output.CopyTo(memory);
        model.ProjectionBias.CopyTo(step.Projected, 0);
        model.Projection.AddProduct(joined, step.Projected);
        LookLeft();
    }

    public void Truncate(int count)
    {
        _isStale |= count != Count;
        _steps.Truncate(count);
        _vectors.Truncate(count);
    }

    public void Release(int emitted, int settled)
    {
        _steps.ReleaseBefore(settled - NetworkShape.Depth - 1);
        _vectors.ReleaseBefore(Math.Min(emitted, _steps.First));
    }

    public ReadOnlySpan<float> VectorOf(int token)
    {
        if (_isStale)
        {
            LookLeft();
        }

        return _vectors[token];
    }

    private void LookLeft()
    {
        _isStale = false;
        int width = _shape.Vector;
        int last = Count - 1;
        Span<float> gates = stackalloc float[2 * width];
        Span<float> carried = stackalloc float[width];
        carried.Clear();
        for (int depth = 0; depth <= NetworkShape.Depth && last - depth >= _steps[last].TurnStart; depth++)
        {
            int at = last - depth;
            float[] projected = _steps[at].Projected;
            ShortVectors.Add(projected.AsSpan(0, gates.Length), model.Ahead.AsSpan(TokenInputs.AheadRowOf(tokens, at, depth) * gates.Length, gates.Length), gates);
            if (depth > 0)
            {
                model.Leftward.AddProduct(carried, gates);
            }

            Cells.Leftward(gates, carried, carried);
            ShortVectors.Add(carried, projected.AsSpan(gates.Length), _vectors[at]);
        }
    }

    private sealed class Step(NetworkShape shape)
    {
        public int TurnStart { get; set; }

        public float[] Output { get; } = new float[shape.Memory];

        public float[] Cell { get; } = new float[shape.Memory];

        public float[] Projected { get; } = new float[3 * shape.Vector];
    }
}
