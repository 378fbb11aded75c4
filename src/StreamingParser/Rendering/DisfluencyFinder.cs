using StreamingParser.Scoring;
using StreamingParser.Search;
using StreamingParser.Text;

namespace StreamingParser.Rendering;

/// <summary>Decides which whole words of a draft are disfluent, and how surely, from the beam, the scorer and the spelling.</summary>
internal sealed class DisfluencyFinder(Beam beam, IStreamScorer scorer, double caution)
{
    // The beam drops rivals a few nats behind, so its agreement says no more than this.
    private const float MaxShare = 0.98f;

    // Words that the beam has not reached show in interim results only, where a word that vanishes and returns is the worse fault.
    private const float UnparsedOdds = -2;

    // Log-odds. A token by itself often cannot tell that it is in a repair which the parse has found.
    private const float RepairBenefit = 1;

    public void Find(Draft draft, ReadOnlySpan<SecondPass> passes)
    {
        beam.Best.ReadKinds(draft.AllTokens, draft.FirstToken, draft.ParsedKinds);
        Span<float> odds = stackalloc float[draft.TokenCount];
        ReadOdds(draft, odds);
        foreach (var pass in passes)
        {
            pass.Reread(draft, odds);
        }

        ShareWithinRuns(draft.ParsedKinds, odds);
        for (int word = 0; word < draft.WordCount; word++)
        {
            if (draft[word].Is(WordClass.FilledPause) && draft[word].Kind == WordKind.Spoken)
            {
                draft.Findings[word] = new(Disfluency.Filler, 1) { IsCertain = true };
            }
            else if (draft[word].Kind == WordKind.Fragment)
            {
                draft.Findings[word] = new(Disfluency.Repair, 1);
            }
            else if (draft[word].Kind == WordKind.Spoken)
            {
                draft.Findings[word] = Judge(draft, word, odds);
            }
        }

        MarkLoops(draft);
    }

    private Finding Judge(Draft draft, int word, ReadOnlySpan<float> odds)
    {
        int first = draft.TokenOf(word);
        float sum = 0;
        foreach (float own in odds.Slice(first, draft[word].TokenCount))
        {
            sum += own;
        }

        float confidence = 1 / (1 + MathF.Exp(-sum / draft[word].TokenCount));
        var kind = draft.ParsedKinds[first] != Disfluency.None ? draft.ParsedKinds[first] : draft.Judgements[first].Kind;
        bool mayBeKind = (draft.AllTokens[draft.FirstToken + first].Kinds & (1 << (int)kind)) != 0;
        return confidence > caution ? new(mayBeKind ? kind : Disfluency.Repair, confidence) : default;
    }

    private void ReadOdds(Draft draft, Span<float> odds)
    {
        Span<Disfluency> kinds = stackalloc Disfluency[odds.Length];
        odds.Clear();
        for (int place = 0; place < beam.Hypotheses.Length; place++)
        {
            beam.Hypotheses[place].State.ReadKinds(draft.AllTokens, draft.FirstToken, kinds);
            float share = beam.ShareOf(place);
            for (int token = 0; token < odds.Length; token++)
            {
                odds[token] += kinds[token] == Disfluency.None ? 0 : share;
            }
        }

        float own = scorer.EvidenceWeights.Verdict;
        for (int token = 0; token < odds.Length; token++)
        {
            float share = Math.Clamp(odds[token], 1 - MaxShare, MaxShare);
            float parsed = draft.FirstToken + token < beam.Best.Next ? MathF.Log(share / (1 - share)) : UnparsedOdds;
            float alone = draft.Judgements[token].RemovalOdds + (draft.ParsedKinds[token] == Disfluency.Repair ? RepairBenefit : 0);
            odds[token] = ((1 - own) * parsed) + (own * alone);
        }
    }

    // Half of a repeated phrase, or of "you know", would read worse than all or none of it.
    private static void ShareWithinRuns(ReadOnlySpan<Disfluency> kinds, Span<float> odds)
    {
        for (int start = 0, end; start < kinds.Length; start = end)
        {
            float sum = 0;
            for (end = start; end < kinds.Length && kinds[end] == kinds[start]; end++)
            {
                sum += odds[end];
            }

            if (kinds[start] != Disfluency.None)
            {
                odds[start..end].Fill(sum / (end - start));
            }
        }
    }

    // The first copy stays, as it may have gone out before the loop showed.
    private static void MarkLoops(Draft draft)
    {
        for (int at = draft.AllWords.Count - 1; at >= draft.FirstWord; at--)
        {
            if (Loops.At(draft.AllWords, at) is var (first, second, end))
            {
                for (int word = Math.Max(0, first - draft.FirstWord); word < Math.Min(draft.WordCount, end - draft.FirstWord); word++)
                {
                    if (!draft.Findings[word].IsCertain && draft[word].Kind != WordKind.Sound)
                    {
                        draft.Findings[word] = draft.FirstWord + word < second ? default : new(Disfluency.Repair, 1) { IsCertain = true };
                    }
                }

                at = first;
            }
        }
    }
}
