using System.Numerics.Tensors;
using StreamingParser.Scoring;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Examples;

namespace StreamingParser.Training.Oracle;

/// <summary>Log losses. Each writes its gradient, and an unknown answer has neither.</summary>
internal static class Losses
{
    public static float Logistic(float odds, bool? answer, ref float gradient, float weight = 1)
    {
        if (answer is not { } isTrue)
        {
            return 0;
        }

        float wrong = Math.Clamp(isTrue ? -odds : odds, -30, 30);
        gradient = (isTrue ? -weight : weight) / (1 + MathF.Exp(-wrong));
        return weight * MathF.Log(1 + MathF.Exp(wrong));
    }

    public static float Softmax(ReadOnlySpan<float> scores, int answer, Span<float> gradient, float weight = 1)
    {
        if (answer < 0)
        {
            return 0;
        }

        float most = TensorPrimitives.Max(scores);
        gradient = gradient[..scores.Length];
        TensorPrimitives.Subtract(scores, most, gradient);

        // Denormal numbers would slow every product that they entered.
        TensorPrimitives.Max(gradient, -30, gradient);
        TensorPrimitives.Exp(gradient, gradient);
        float sum = TensorPrimitives.Sum(gradient);
        TensorPrimitives.Multiply(gradient, weight / sum, gradient);
        gradient[answer] -= weight;
        return weight * (most + MathF.Log(sum) - scores[answer]);
    }

    /// <summary>The loss of all that is predicted of a single token, laid out as <see cref="TokenOutputs"/>.</summary>
    public static float OfToken(ReadOnlySpan<float> outputs, in Gold gold, int tagCount, Span<float> gradient, float weight = 1)
    {
        gradient.Clear();
        return Softmax(outputs[..TokenOutputs.KindCount], gold.Layers.HasFlag(Layers.Disfluency) ? (int)gold.Kind : -1, gradient, 1.5f * weight)
            + Softmax(outputs.Slice(TokenOutputs.Tags, tagCount), gold.Tag, gradient[TokenOutputs.Tags..], 0.7f * weight)
            + Logistic(outputs[TokenOutputs.Ends], gold.Ends, ref gradient[TokenOutputs.Ends], weight)
            + Logistic(outputs[TokenOutputs.Capital], gold.Capital, ref gradient[TokenOutputs.Capital], weight)
            + Logistic(outputs[TokenOutputs.Comma], gold.Comma, ref gradient[TokenOutputs.Comma], 0.5f * weight)
            + Logistic(outputs[TokenOutputs.Question], gold.Question, ref gradient[TokenOutputs.Question], 2.5f * weight);
    }
}
