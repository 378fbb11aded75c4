using System.Numerics;
using StreamingParser.Scoring;
using StreamingParser.Transitions;

namespace StreamingParser.Search;

/// <summary>
/// Hypotheses that advance in step, a token at a time. Those that have shifted the token and those that have not are ranked
/// apart, as they have made different numbers of moves.
/// </summary>
internal sealed class Beam(TransitionSystem system, IMoveScorer scorer, int width)
{
    // In nats. A hypothesis this far behind the best all but never wins.
    private const float Margin = 3.5f;

    // One overconfident judgement must not outweigh the parse.
    private const float MaxOdds = 5;

    private readonly Hypothesis[] _current = new Hypothesis[width];
    private readonly Ranking _shifted = new(width);
    private readonly bool _probabilistic = scorer.IsProbabilistic;
    private Ranking _open = new(width);
    private Ranking _reduced = new(width);
    private int _count = 1;

    /// <summary>Best first; never empty.</summary>
    public ReadOnlySpan<Hypothesis> Hypotheses => _current.AsSpan(0, _count);

    public ref readonly ParserState Best => ref _current[0].State;

    /// <summary>For a structured learner: keeps paths, and narrows each state's valid moves.</summary>
    public Func<ParserState, MoveSet, MoveSet>? Restriction { get; init; }

    public void Restart(int token) => Set([new Hypothesis { State = new() { Next = token } }]);

    public void Set(ReadOnlySpan<Hypothesis> hypotheses)
    {
        hypotheses.CopyTo(_current);
        _count = hypotheses.Length;
        _current.AsSpan(_count).Clear();
    }

    /// <summary>Forgets the tokens before <paramref name="end"/>, and every hypothesis whose bit in <paramref name="keep"/> is clear.</summary>
    public void Commit(int end, ulong keep)
    {
        int kept = 0;
        for (int i = 0; i < _count; i++)
        {
            if (((keep >> i) & 1) != 0)
            {
                _current[kept] = _current[i];
                _current[kept++].State = _current[i].State.From(end);
            }
        }

        Set(_current.AsSpan(0, kept));
    }

    /// <summary>The share of the beam's probability that a hypothesis has. A perceptron's scores say only which is best.</summary>
    public float ShareOf(int place)
    {
        if (!_probabilistic)
        {
            return place == 0 ? 1 : 0;
        }

        float total = 0;
        foreach (ref readonly var rival in Hypotheses)
        {
            total += MathF.Exp(rival.Merit - _current[0].Merit);
        }

        return MathF.Exp(_current[place].Merit - _current[0].Merit) / total;
    }

    /// <summary>Takes every hypothesis past the next token.</summary>
    public void Advance()
    {
        foreach (var hypothesis in Hypotheses)
        {
            // Tokens read since the last step have changed the evidence.
            _open.Add(Ranked(hypothesis with { Evidence = EvidenceFor(hypothesis.State) }), _probabilistic);
        }

        while (_open.Count > 0)
        {
            foreach (ref readonly var hypothesis in _open.Items)
            {
                Expand(hypothesis);
            }

            _open.Clear();
            (_open, _reduced) = (_reduced, _open);
        }

        var survivors = _shifted.Items;
        if (_probabilistic)
        {
            while (survivors[^1].Merit < survivors[0].Merit - Margin)
            {
                survivors = survivors[..^1];
            }

            float best = survivors[0].Score;
            foreach (ref var survivor in survivors)
            {
                survivor.Score -= best;
                survivor.Merit -= best;
            }
        }

        Set(survivors);
        _shifted.Clear();
    }

    // The least merit that may still survive. Log-probabilities only fall, so this holds before the shift too.
    private float Cutoff => _probabilistic && _shifted.Count > 0 ? Math.Max(_shifted.Floor, _shifted.Items[0].Merit - Margin) : float.NegativeInfinity;

    private void Expand(in Hypothesis parent)
    {
        if (parent.Merit < Cutoff)
        {
            return;
        }

        var valid = system.ValidMoves(parent.State);
        Span<float> scores = stackalloc float[MoveSet.Size];
        bool isChoice = valid.Count > 1;
        if (isChoice)
        {
            scorer.Score(parent.State, scores);
            if (_probabilistic)
            {
                LogSoftmax(scores, valid);
            }
        }

        var allowed = Restriction?.Invoke(parent.State, valid) ?? valid;
        Span<float> evidence = stackalloc float[MoveSet.Size];
        float bestGain = AddEvidence(parent.State, allowed, scores, evidence);
        for (var move = Move.Shift; (int)move < MoveSet.Size; move++)
        {
            float gain = scores[(int)move] + evidence[(int)move];
            if (!allowed.Has(move) || (_probabilistic && gain < bestGain - Margin))
            {
                continue;
            }

            var next = Ranked(parent with { Score = parent.Score + scores[(int)move], Evidence = parent.Evidence + evidence[(int)move], Moves = parent.Moves + (isChoice ? 1 : 0) });
            var ranking = move == Move.Shift ? _shifted : _reduced;
            if (next.Merit >= Math.Max(Cutoff, ranking.Floor))
            {
                next.State = system.Apply(parent.State, move);
                next.Path = Restriction is null ? null : new(move, parent.Path);
                ranking.Add(next, _probabilistic);
            }
        }
    }

    private float AddEvidence(in ParserState state, MoveSet allowed, ReadOnlySpan<float> scores, Span<float> evidence)
    {
        if (allowed.Bits >= 1 << (int)Move.EditRepair)
        {
            evidence[(int)Move.EditRepair..].Fill(RemovalEvidence(state.Next, TransitionSystem.EditMask(state) & ~state.RecentlyRemoved));
        }

        evidence[(int)Move.Break] = allowed.Has(Move.Break) ? EndEvidence(state.Stack!) : 0;
        float best = float.NegativeInfinity;
        for (int move = 0; move < MoveSet.Size; move++)
        {
            best = allowed.Has((Move)move) ? Math.Max(best, scores[move] + evidence[move]) : best;
        }

        return best;
    }

    // A perceptron's sum would favour the path with more moves, so the papers rank by the mean.
    private Hypothesis Ranked(Hypothesis hypothesis) =>
        hypothesis with { Merit = _probabilistic ? hypothesis.Score + hypothesis.Evidence : hypothesis.Score / Math.Max(1, hypothesis.Moves) };

    private float EvidenceFor(in ParserState state)
    {
        float evidence = RemovalEvidence(state.Next, state.RecentlyRemoved);
        for (var closed = state.Closed; closed is not null; closed = closed.Earlier)
        {
            evidence += EndEvidence(closed.Root);
        }

        return evidence;
    }

    private float EndEvidence(Subtree root) =>
        scorer.EvidenceWeights.End is > 0 and float weight ? weight * Math.Clamp(scorer.EndOdds(root.RightEdge), -MaxOdds, MaxOdds) : 0;

    private float RemovalEvidence(int next, ulong removed)
    {
        float weight = scorer.EvidenceWeights.Removal;
        float odds = 0;
        for (; removed != 0 && weight > 0; removed &= removed - 1)
        {
            odds += Math.Clamp(scorer.RemovalOdds(next - 1 - BitOperations.TrailingZeroCount(removed)), -MaxOdds, MaxOdds);
        }

        return weight * odds;
    }

    private static void LogSoftmax(Span<float> scores, MoveSet valid)
    {
        float most = float.NegativeInfinity;
        for (int move = 0; move < MoveSet.Size; move++)
        {
            most = valid.Has((Move)move) && scores[move] > most ? scores[move] : most;
        }

        float sum = 0;
        for (int move = 0; move < MoveSet.Size; move++)
        {
            sum += valid.Has((Move)move) ? MathF.Exp(scores[move] - most) : 0;
        }

        float total = most + MathF.Log(sum);
        foreach (ref float score in scores)
        {
            score -= total;
        }
    }
}
