using StreamingParser.Transitions;

namespace StreamingParser.Training.Oracle;

/// <summary>A question for the scorer, with its answer.</summary>
/// <param name="State">What the scorer sees.</param>
/// <param name="Segmenter">Whose moves they are.</param>
/// <param name="Choices">The moves that compete.</param>
/// <param name="Right">Those of them that lose least.</param>
/// <param name="IsFinished">The answer, if this is a <see cref="TransitionSystem.Probe"/> and no choice of moves.</param>
internal readonly record struct Decision(ParserState State, Segmenter Segmenter, MoveSet Choices, MoveSet Right, bool? IsFinished = null)
{
    /// <summary>The loss is the negative log of the summed probability of the right moves.</summary>
    public float Loss(ReadOnlySpan<float> scores, Span<float> gradient)
    {
        gradient.Clear();
        if (IsFinished is not null)
        {
            return Losses.Logistic(scores[(int)Move.Break], IsFinished, ref gradient[(int)Move.Break]);
        }

        return Choices == Right ? 0 : AddSoftmax(scores, Choices, 1, gradient) - AddSoftmax(scores, Right, -1, gradient);
    }

    public static Move Best(ReadOnlySpan<float> scores, MoveSet moves)
    {
        var best = moves.First;
        for (var move = best + 1; (int)move < MoveSet.Size; move++)
        {
            best = moves.Has(move) && scores[(int)move] > scores[(int)best] ? move : best;
        }

        return best;
    }

    /// <returns>The log of the summed exponentials.</returns>
    private static float AddSoftmax(ReadOnlySpan<float> scores, MoveSet moves, float sign, Span<float> gradient)
    {
        Span<float> shares = stackalloc float[MoveSet.Size];
        float most = scores[(int)Best(scores, moves)], sum = 0;
        for (int move = 0; move < MoveSet.Size; move++)
        {
            sum += shares[move] = moves.Has((Move)move) ? MathF.Exp(Math.Max(-30, scores[move] - most)) : 0;
        }

        for (int move = 0; move < MoveSet.Size; move++)
        {
            gradient[move] += sign * shares[move] / sum;
        }

        return most + MathF.Log(sum);
    }
}
