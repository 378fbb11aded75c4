using System.Numerics.Tensors;
using StreamingParser.Scoring.Linear;

namespace StreamingParser.Refiners.Grammar;

/// <summary>
/// Easy-first parsing with repairs, of one sentence. Each step finds the best attachment. The edits that it would rule out then compete
/// with it, so that a word is judged when the most is known of it: its dependents and its head.
/// </summary>
internal sealed class RepairParser(GrammarModel model, ReadOnlySpan<SourceToken> tokens)
{
    /// <summary>The narrowest row that a feature table has.</summary>
    public const int Width = 8;

    private CandidateFinder? _finder;

    public RepairState State { get; } = new(tokens, model.Tagger.Tag(tokens), model.Ngrams);

    /// <summary>Parses to the end, making the edits that are at least this probable.</summary>
    public RepairState Run(double confidence)
    {
        while (true)
        {
            var attachment = BestAttachment() ?? Attachment.Root;
            if (Likeliest(Weigh(attachment)) is { } repair && repair.Confidence >= confidence)
            {
                State.Apply(repair);
            }
            else if (attachment == Attachment.Root)
            {
                return State;
            }
            else
            {
                State.Apply(attachment);
            }
        }
    }

    public static Repair? Likeliest(List<Repair> repairs) => repairs.Count == 0 ? null : repairs.MaxBy(static repair => repair.Confidence);

    /// <summary>The best of the attachments, or of those allowed. Null if there is none.</summary>
    public Attachment? BestAttachment(Predicate<Attachment>? isAllowed = null)
    {
        var (best, bestScore) = ((Attachment?)null, float.NegativeInfinity);
        for (int at = 0; at < State.Count - 1; at++)
        {
            var (left, right) = State[at].Scores ??= ScoreAttachments(at);
            foreach (var (attachment, score) in (ReadOnlySpan<(Attachment, float)>)[(new(at, true), left), (new(at, false), right)])
            {
                if (score > bestScore && (isAllowed is null || isAllowed(attachment)))
                {
                    (best, bestScore) = (attachment, score);
                }
            }
        }

        return best;
    }

    /// <summary>The rivals of an attachment with their probabilities. The attachment has what is left over.</summary>
    public List<Repair> Weigh(Attachment attachment)
    {
        var repairs = (_finder ??= new(State, model.Inflections)).Before(attachment);
        if (repairs.Count > 0)
        {
            Span<uint> space = stackalloc uint[RepairFeatures.Capacity];
            Span<float> odds = stackalloc float[repairs.Count];
            for (int i = 0; i < repairs.Count; i++)
            {
                odds[i] = MathF.Exp(Math.Clamp(Sum(model.Repairs, FeaturesOf(attachment, repairs[i], space)).First, -30, 30));
            }

            float total = 1 + TensorPrimitives.Sum(odds);
            for (int i = 0; i < repairs.Count; i++)
            {
                repairs[i] = repairs[i] with { Confidence = odds[i] / total };
            }
        }

        return repairs;
    }

    public Span<uint> FeaturesOf(Attachment attachment, in Repair repair, Span<uint> space) => RepairFeatures.Of(State, model.Usage, attachment, repair, space);

    private static (float First, float Second) Sum(IFeatureWeights weights, ReadOnlySpan<uint> features)
    {
        Span<float> scores = stackalloc float[Width];
        weights.Sum(features, scores);
        return (scores[0], scores[1]);
    }

    private (float Left, float Right) ScoreAttachments(int at) => Sum(model.Attachments, AttachFeatures.Of(State, at, stackalloc uint[AttachFeatures.Capacity]));
}
