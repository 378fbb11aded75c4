using StreamingParser.Refiners.Grammar;
using StreamingParser.Training.Examples;
using StreamingParser.Training.Linear;

namespace StreamingParser.Training.Grammar;

/// <summary>
/// Learns from one sentence at a time: attachments by the averaged perceptron, and edits by their log loss, which gives them a confidence.
/// </summary>
internal sealed class RepairLearner(Random random)
{
    private readonly uint[] _features = new uint[Math.Max(AttachFeatures.Capacity, RepairFeatures.Capacity)];
    private readonly float[] _gradient = new float[RepairParser.Width];

    public SparseWeights Attachments { get; } = new(RepairParser.Width, rate: 1);

    public SparseWeights Repairs { get; } = new(RepairParser.Width, rate: 0.07f);

    /// <summary>How often the parser goes on from its own choice rather than from a valid one (Goldberg and Nivre 2013).</summary>
    public double Exploration { get; set; }

    /// <summary>The edits' summed log loss.</summary>
    public double Loss { get; set; }

    /// <param name="model">Scores with the weights in training.</param>
    /// <param name="sentence">The lesson.</param>
    /// <param name="hasTree">Without a tree it teaches edits only, along the parser's own attachments.</param>
    public void Learn(GrammarModel model, FaultySentence sentence, bool hasTree)
    {
        var parser = new RepairParser(model, sentence.Tokens);
        var oracle = new RepairOracle(parser.State, sentence);
        while (true)
        {
            var attachment = parser.BestAttachment() is not { } best ? Attachment.Root : hasTree ? LearnAttachment(parser, oracle, best) : best;
            if (LearnRepair(parser, oracle, attachment) is { } repair)
            {
                oracle.Apply(repair);
            }
            else if (attachment == Attachment.Root)
            {
                return;
            }
            else
            {
                parser.State.Apply(attachment);
            }
        }
    }

    private Attachment LearnAttachment(RepairParser parser, RepairOracle oracle, Attachment best)
    {
        Attachments.Tick();

        // In a tree with crossing arcs there may be no valid attachment.
        if (oracle.IsValid(best) || parser.BestAttachment(oracle.IsValid) is not { } valid)
        {
            return best;
        }

        foreach (var (attachment, change) in (ReadOnlySpan<(Attachment, float)>)[(valid, 1), (best, -1)])
        {
            Attachments.Add(AttachFeatures.Of(parser.State, attachment.At, _features), attachment.HeadIsLeft ? 0 : 1, change);
            parser.State[attachment.At].Scores = null;
        }

        return random.Happens(Exploration) ? best : valid;
    }

    private Repair? LearnRepair(RepairParser parser, RepairOracle oracle, Attachment attachment)
    {
        var repairs = parser.Weigh(attachment);
        if (repairs.Count == 0)
        {
            return null;
        }

        var valid = repairs.FindAll(repair => oracle.IsValid(repair));
        float share = valid.Count > 0 ? valid.Sum(repair => repair.Confidence) : 1 - repairs.Sum(repair => repair.Confidence);
        Loss -= Math.Log(Math.Max(share, 1e-7));
        foreach (var repair in repairs)
        {
            _gradient[0] = repair.Confidence - (valid.Contains(repair) ? repair.Confidence / share : 0);
            Repairs.Descend(parser.FeaturesOf(attachment, repair, _features), _gradient);
        }

        return random.Happens(Exploration) ? RepairParser.Likeliest(repairs) is { Confidence: > 0.5f } own ? own : null : RepairParser.Likeliest(valid);
    }
}
