using System.Numerics;
using System.Numerics.Tensors;
using StreamingParser.Scoring.Neural;

namespace StreamingParser.Training.Neural;

/// <summary>The embeddings and the forward LSTM over a batch, forwards and backwards.</summary>
internal sealed class LstmPass(Network network, Gradient gradient, NetworkShape shape, double dropout)
{
    private readonly int[] _inputs = new int[Lane.BatchRows * TokenInputs.Capacity];
    private readonly int[] _inputCounts = new int[Lane.BatchRows];
    private readonly Matrix _gates = Matrix.Create(Lane.BatchRows, 4 * shape.Memory);
    private readonly Matrix _outputs = Matrix.Create(Lane.BatchRows, shape.Memory);
    private readonly Matrix _cells = Matrix.Create(Lane.BatchRows, shape.Memory);
    private readonly Matrix _outputsBefore = Matrix.Create(Lane.BatchRows, shape.Memory);
    private readonly Matrix _cellsBefore = Matrix.Create(Lane.BatchRows, shape.Memory);
    private readonly Matrix _outputGradient = Matrix.Create(Lane.PerBatch, shape.Memory);
    private readonly Matrix _cellGradient = Matrix.Create(Lane.PerBatch, shape.Memory);
    private readonly Dropout _embeddingDropout = new(dropout, Lane.BatchRows, shape.Embedding);
    private readonly Dropout _outputDropout = new(dropout, Lane.BatchRows, shape.Memory);

    /// <summary>Each token's embedding and output, side by side.</summary>
    public Matrix Joined { get; } = Matrix.Create(Lane.BatchRows, shape.Embedding + shape.Memory);

    /// <summary>For the later layers to add to.</summary>
    public Matrix JoinedGradient { get; } = Matrix.Create(Lane.BatchRows, shape.Embedding + shape.Memory);

    public void Forward(Lane[] lanes, Random random)
    {
        Embed(lanes, random);
        var weights = network.Weights;
        _gates.FillRows(weights.LstmBias.Values);
        Products.Add(Joined.TakeColumns(0, shape.Embedding), weights.Lstm.TakeRows(0, shape.Embedding), _gates);
        for (int step = 0; step < Lane.Steps; step++)
        {
            int first = step * Lane.PerBatch;
            for (int row = first; row < first + Lane.PerBatch; row++)
            {
                var lane = lanes[row - first];
                float kept = lane.Strand.StartsTurn(lane.Start + step) ? 0 : 1;
                TensorPrimitives.Multiply(step == 0 ? lane.Output : _outputs[row - Lane.PerBatch], kept, _outputsBefore[row]);
                TensorPrimitives.Multiply(step == 0 ? lane.Cell : _cells[row - Lane.PerBatch], kept, _cellsBefore[row]);
            }

            Products.Add(_outputsBefore.TakeRows(first, Lane.PerBatch), weights.Lstm.TakeRows(shape.Embedding, shape.Memory), _gates.TakeRows(first, Lane.PerBatch));
            for (int row = first; row < first + Lane.PerBatch; row++)
            {
                Cells.Lstm(_gates[row], _cellsBefore[row], _cells[row], _outputs[row]);
                _outputs[row].CopyTo(Joined[row][shape.Embedding..]);
                _outputDropout.Forward(row, Joined[row][shape.Embedding..], random);
            }
        }

        foreach (var (at, lane) in lanes.Index())
        {
            int row = ((lane.End - 1 - lane.Start) * Lane.PerBatch) + at;
            _outputs[row].CopyTo(lane.Output);
            _cells[row].CopyTo(lane.Cell);
        }

        JoinedGradient.Values.Clear();
    }

    public void Backward(Lane[] lanes)
    {
        _outputGradient.Values.Clear();
        _cellGradient.Values.Clear();
        for (int step = Lane.Steps - 1; step >= 0; step--)
        {
            for (int lane = 0; lane < Lane.PerBatch; lane++)
            {
                if (lanes[lane].Strand.StartsTurn(lanes[lane].Start + step + 1))
                {
                    _outputGradient[lane].Clear();
                    _cellGradient[lane].Clear();
                }

                StepBack((step * Lane.PerBatch) + lane, lane);
            }

            _outputGradient.Values.Clear();
            Products.Add(_gates.TakeRows(step * Lane.PerBatch, Lane.PerBatch), network.LstmBack.TakeColumns(shape.Embedding, shape.Memory), _outputGradient);
        }

        _gates.AddRowsTo(gradient.Values.LstmBias.Values);
        Products.AddTransposed(Joined.TakeColumns(0, shape.Embedding), _gates, gradient.Values.Lstm.TakeRows(0, shape.Embedding));
        Products.AddTransposed(_outputsBefore, _gates, gradient.Values.Lstm.TakeRows(shape.Embedding, shape.Memory));
        var embeddings = JoinedGradient.TakeColumns(0, shape.Embedding);
        Products.Add(_gates, network.LstmBack.TakeColumns(0, shape.Embedding), embeddings);
        for (int row = 0; row < Lane.BatchRows; row++)
        {
            _embeddingDropout.Backward(row, embeddings[row]);
            foreach (int input in _inputs.AsSpan(row * TokenInputs.Capacity, _inputCounts[row]))
            {
                var sum = gradient.InputRow(input);
                TensorPrimitives.Add(sum, embeddings[row], sum);
            }
        }
    }

    private void Embed(Lane[] lanes, Random random)
    {
        for (int row = 0; row < Lane.BatchRows; row++)
        {
            var lane = lanes[row % Lane.PerBatch];
            int token = lane.Start + (row / Lane.PerBatch), first = token;
            while (token - first <= TokenInputs.Reach && !lane.Strand.StartsTurn(first))
            {
                first--;
            }

            var inputs = TokenInputs.RowsOf(lane.Strand.Tokens, first, token, _inputs.AsSpan(row * TokenInputs.Capacity, TokenInputs.Capacity));
            _inputCounts[row] = inputs.Length;
            var embedding = Joined[row][..shape.Embedding];
            embedding.Clear();
            foreach (int input in inputs)
            {
                TensorPrimitives.Add(embedding, network.Weights.Inputs[input], embedding);
            }

            _embeddingDropout.Forward(row, embedding, random);
        }
    }

    // Replaces the row's activated gates with the gradient of their inputs.
    private void StepBack(int row, int lane)
    {
        _outputDropout.Backward(row, JoinedGradient[row][shape.Embedding..]);
        var fromAbove = Cells.Vectors(JoinedGradient[row][shape.Embedding..]);
        var fromLater = Cells.Vectors(_outputGradient[lane]);
        var cellGradients = Cells.Vectors(_cellGradient[lane]);
        var gate = Cells.Vectors(_gates[row]);
        var cells = Cells.Vectors(_cells[row]);
        var before = Cells.Vectors(_cellsBefore[row]);
        var one = Vector<float>.One;
        for (int i = 0, width = cells.Length; i < width; i++)
        {
            var (input, forget, shown, candidate) = (gate[i], gate[width + i], gate[(2 * width) + i], gate[(3 * width) + i]);
            var squashed = Cells.Tanh(cells[i]);
            var output = fromAbove[i] + fromLater[i];
            var cell = cellGradients[i] + (output * shown * (one - (squashed * squashed)));
            gate[i] = cell * candidate * input * (one - input);
            gate[width + i] = cell * before[i] * forget * (one - forget);
            gate[(2 * width) + i] = output * squashed * shown * (one - shown);
            gate[(3 * width) + i] = cell * input * (one - (candidate * candidate));
            cellGradients[i] = cell * forget;
        }
    }
}
