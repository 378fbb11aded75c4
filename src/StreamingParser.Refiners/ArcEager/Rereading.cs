using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Rendering;

namespace StreamingParser.Refiners.ArcEager;

/// <summary>Searches for the repairs of a draft that suit a BCT parser and the live parser best together.</summary>
internal sealed record Rereading(ArcParser Parser)
{
    public const float DefaultTrust = 0.3f;
    public const float DefaultBias = 0;
    public const int DefaultBeamWidth = 8;

    /// <summary>The most tokens after a segment that are read with it, of those already heard.</summary>
    public const int Lookahead = 5;

    // Where the two readers differ, the verdict is never sure: about 80%, so that a cautious stream keeps the word.
    private const float MaxDisputedOdds = 1.4f;

    /// <summary>What a nat of the live parser's log-probability is worth in this parser's scores.</summary>
    public float Trust { get; init; } = DefaultTrust;

    /// <summary>Added to the live parser's log-odds. More finds more repairs, and loses more fluent words.</summary>
    public float Bias { get; init; } = DefaultBias;

    public int BeamWidth { get; init; } = DefaultBeamWidth;

    public void Apply(Draft draft, Span<float> removalOdds)
    {
        var (tokens, places) = ArcParser.Arrange([.. Tag(draft, removalOdds), .. Parser.Tagger.Tag(Following(draft))], RepairScheme.Classifier);
        float[] live = new float[tokens.Length];
        for (int token = 0; token < live.Length; token++)
        {
            live[token] = places[token] < draft.TokenCount ? removalOdds[places[token]] + Bias : 0;
        }

        foreach (var (token, odds) in RepairOdds(tokens, live).Index().Where(item => places[item.Index] < draft.TokenCount))
        {
            draft.ParsedKinds[places[token]] = odds > 0 ? Disfluency.Repair : Disfluency.None;
            ref float verdict = ref removalOdds[places[token]];
            verdict = odds > 0 == verdict > 0 ? verdict : Math.Clamp(odds, -MaxDisputedOdds, MaxDisputedOdds);
        }

        ArcParser.AbsorbAsides(draft.ParsedKinds);
    }

    private static float LogOfChance(float odds) => Math.Min(0, odds) - MathF.Log(1 + MathF.Exp(-Math.Abs(odds)));

    // The live parser may have taken an abandoned start for a whole segment, which only the words after it can show.
    private static IEnumerable<string> Following(Draft draft) =>
        Enumerable.Range(draft.FirstToken + draft.TokenCount, Math.Min(Lookahead, draft.AllTokens.Count - draft.FirstToken - draft.TokenCount))
            .Select(token => draft.AllTokens[token]).TakeWhile(token => !token.IsEnd).Select(token => token.Form);

    // The live parser knows asides better, and keeps its verdict on them.
    private TaggedToken[] Tag(Draft draft, ReadOnlySpan<float> removalOdds)
    {
        var tokens = Parser.Tagger.Tag(Enumerable.Range(draft.FirstToken, draft.TokenCount).Select(token => draft.AllTokens[token].Form));
        for (int token = 0; token < tokens.Length; token++)
        {
            var kind = removalOdds[token] <= 0 ? Disfluency.None : draft.ParsedKinds[token] is not Disfluency.None and var parsed ? parsed : draft.Judgements[token].Kind;
            kind = draft.AllTokens[draft.FirstToken + token].IsFilledPause ? Disfluency.Filler : kind;
            tokens[token] = kind == Disfluency.Repair ? tokens[token] : tokens[token] with { Aside = kind };
        }

        return tokens;
    }

    // For each token, how far the best hypothesis that removes it leads the best that keeps it.
    private IEnumerable<float> RepairOdds(TaggedToken[] tokens, float[] live)
    {
        void Advise(in ArcState state, Span<float> scores)
        {
            if (state.Next < live.Length)
            {
                float kept = Trust * LogOfChance(-live[state.Next]);
                scores[(int)ArcMove.Shift] += kept;
                scores[(int)ArcMove.Right] += kept;
                scores[(int)ArcMove.MarkedShift] += Trust * LogOfChance(live[state.Next]);
            }
        }

        var machine = new ArcMachine(tokens, RepairScheme.Classifier, Parser.Features);
        var beam = new StepBeam<ArcState>(machine, Parser.Weights, BeamWidth) { Advice = Advise };
        beam.Finish();
        var found = beam.Kept.Select(derivation => (derivation.Score, Heads: machine.HeadsOf(derivation.State))).ToList();
        float Best(int token, bool isRemoved) =>
            found.FindIndex(one => one.Heads[token] == ArcMachine.Removed == isRemoved) is >= 0 and int place ? found[place].Score : float.NegativeInfinity;
        return Enumerable.Range(0, tokens.Length).Select(token => Best(token, isRemoved: true) - Best(token, isRemoved: false));
    }
}
