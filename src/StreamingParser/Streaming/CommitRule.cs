using StreamingParser.Scoring;
using StreamingParser.Search;
using StreamingParser.Transitions;

namespace StreamingParser.Streaming;

/// <summary>Where the best hypothesis ends its first segment.</summary>
/// <param name="LastKept">The segment's last kept token.</param>
/// <param name="End">The first token of the next segment.</param>
/// <param name="IsSure">False while the implicit segmenter still has doubts, so that only the deadline can settle it.</param>
internal readonly record struct Cut(int LastKept, int End, bool IsSure = true);

/// <summary>Finds where the beam's words can be cut, and which hypotheses agree.</summary>
internal sealed class CommitRule(TransitionSystem system, Beam beam, IStreamScorer scorer)
{
    /// <summary>How many of the stack's lowest gaps the implicit segmenter asks about. A stray word can block the lowest.</summary>
    public const int ProbedGaps = 3;

    // Log-odds. The question is asked again at every word, so a passing yes must not be enough.
    private const float Finished = 1;
    private const float SurelyFinished = 3;

    // Cutting further back would parse the same words again and again.
    private const int ForcedCutReach = 50;

    public Cut? FirstCut()
    {
        if (Oldest(beam.Best.Closed) is { } closed)
        {
            int end = closed.End;
            while (end - 1 > closed.Root.RightEdge && system.Tokens[end - 1].IsFilledPause)
            {
                end--;
            }

            return new(closed.Root.RightEdge, end);
        }

        int gaps = 0;
        return system.Segmenter == Segmenter.Implicit ? FinishedBelow(beam.Best.Stack, ref gaps) : null;
    }

    /// <summary>The likeliest end of a segment among the recent words, for when the beam has offered none.</summary>
    public Cut? ForcedCut(int firstToken)
    {
        Cut? best = null;
        float bestOdds = float.NegativeInfinity;
        for (int token = Math.Max(firstToken, beam.Best.Next - ForcedCutReach); token < beam.Best.Next; token++)
        {
            if (!system.Tokens[token + 1].Continues && !beam.Best.WasRemoved(token) && scorer.EndOdds(token) is var odds && odds >= bestOdds)
            {
                (best, bestOdds) = (new(token, token + 1), odds);
            }
        }

        return best;
    }

    /// <summary>A bit for each hypothesis that has this boundary and the best one's removals before it, and their share.</summary>
    public (ulong Places, float Share) Supporters(int firstToken, Cut cut)
    {
        Span<Disfluency> best = stackalloc Disfluency[cut.End - firstToken];
        Span<Disfluency> rival = stackalloc Disfluency[best.Length];
        beam.Best.ReadKinds(system.Tokens, firstToken, best);
        (ulong places, float share) = (1, beam.ShareOf(0));
        for (int place = 1; place < beam.Hypotheses.Length; place++)
        {
            ref readonly var state = ref beam.Hypotheses[place].State;
            bool agrees = EndsAt(state, cut.LastKept);
            state.ReadKinds(system.Tokens, firstToken, rival);
            for (int i = 0; i < best.Length && agrees; i++)
            {
                agrees = (best[i] == Disfluency.None) == (rival[i] == Disfluency.None);
            }

            (places, share) = agrees ? (places | (1UL << place), share + beam.ShareOf(place)) : (places, share);
        }

        return (places, Math.Min(1, share));
    }

    private static ClosedSegment? Oldest(ClosedSegment? closed) => closed?.Earlier is null ? closed : Oldest(closed.Earlier);

    private bool EndsAt(in ParserState state, int lastKept)
    {
        if (state.Closed is not null || system.Segmenter == Segmenter.Explicit)
        {
            return Oldest(state.Closed)?.Root.RightEdge == lastKept;
        }

        var item = state.Stack;
        while (item is not null && item.RightEdge > lastKept)
        {
            item = item.Next;
        }

        return item?.RightEdge == lastKept;
    }

    private Cut? FinishedBelow(Subtree? item, ref int gaps)
    {
        if (item?.Next is not { } below)
        {
            return null;
        }

        var lower = FinishedBelow(below, ref gaps);
        if (lower is not null || ++gaps > ProbedGaps || !system.CanSplitBelow(item))
        {
            return lower;
        }

        Span<float> scores = stackalloc float[MoveSet.Size];
        scorer.Score(TransitionSystem.Probe(beam.Best, item), scores);
        float odds = scores[(int)Move.Break];
        return odds > Finished ? new(below.RightEdge, system.EndOf(below), odds > SurelyFinished) : null;
    }
}
