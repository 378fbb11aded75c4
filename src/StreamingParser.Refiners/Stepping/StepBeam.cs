using System.Numerics;
using StreamingParser.Scoring.Linear;

namespace StreamingParser.Refiners.Stepping;

/// <summary>A state and the moves that led to it. <paramref name="IsGold"/> says that the oracle, if there is one, allowed them all.</summary>
internal sealed record Derivation<TState>(TState State, Derivation<TState>? Earlier, int Move, int Length, float Score, bool IsGold)
{
    /// <summary>The mean score of a move, by which derivations of different lengths compare (Honnibal and Johnson 2014).</summary>
    public float Merit => Score / Math.Max(1, Length);
}

/// <summary>Changes the scores of the moves from a state.</summary>
internal delegate void Advice<TState>(in TState state, Span<float> scores);

/// <summary>Beam search in which every hypothesis makes one move at each step (Zhang and Clark 2011).</summary>
internal sealed class StepBeam<TState>(IMachine<TState> machine, IFeatureWeights weights, int width)
{
    private readonly Candidate[] _candidates = new Candidate[width];
    private Derivation<TState>[] _kept = [new(machine.Start, null, 0, 0, 0, IsGold: true)];
    private int _count;

    /// <summary>The moves that keep the right answer within reach, asked only of states from which it is.</summary>
    public Func<TState, ulong>? Oracle { get; init; }

    /// <summary>What leaving the oracle's moves adds to a score. Negative infinity forbids it.</summary>
    public float Margin { get; init; }

    public Advice<TState>? Advice { get; init; }

    /// <summary>The best first.</summary>
    public IReadOnlyList<Derivation<TState>> Kept => _kept;

    public Derivation<TState> Best => _kept[0];

    public Derivation<TState> Finish()
    {
        while (Advance())
        {
        }

        return Best;
    }

    /// <summary>False, and nothing changes, once every hypothesis is finished.</summary>
    public bool Advance()
    {
        Span<uint> space = stackalloc uint[IMachine<TState>.MaxFeatures];
        Span<float> scores = stackalloc float[weights.Width];
        bool moved = false;
        _count = 0;
        foreach (var from in _kept)
        {
            ulong moves = machine.Moves(from.State);
            if (moves == 0)
            {
                Offer(new(from, Candidate.Stays, from.Score, from.Merit, from.IsGold));
                continue;
            }

            var features = new FeatureList(space);
            machine.Describe(from.State, ref features);
            weights.Sum(features.All, scores);
            Advice?.Invoke(from.State, scores);
            Expand(from, moves, scores);
            moved = true;
        }

        if (moved)
        {
            _kept = new Derivation<TState>[_count];
            for (int i = 0; i < _count; i++)
            {
                var (from, move, score, _, isGold) = _candidates[i];
                _kept[i] = move == Candidate.Stays ? from : new(machine.Apply(from.State, move), from, move, from.Length + 1, score, isGold);
            }
        }

        return moved;
    }

    private void Expand(Derivation<TState> from, ulong moves, ReadOnlySpan<float> scores)
    {
        ulong gold = from.IsGold ? Oracle?.Invoke(from.State) ?? moves : 0;
        for (moves &= float.IsNegativeInfinity(Margin) ? gold : moves; moves != 0; moves &= moves - 1)
        {
            int move = BitOperations.TrailingZeroCount(moves);
            bool isGold = (gold >> move & 1) != 0;
            float score = from.Score + scores[move] + (from.IsGold && !isGold ? Margin : 0);
            Offer(new(from, move, score, score / (from.Length + 1), isGold));
        }
    }

    private void Offer(in Candidate candidate)
    {
        if (_count == width && candidate.Merit <= _candidates[^1].Merit)
        {
            return;
        }

        int place = _count < width ? _count++ : width - 1;
        for (; place > 0 && _candidates[place - 1].Merit < candidate.Merit; place--)
        {
            _candidates[place] = _candidates[place - 1];
        }

        _candidates[place] = candidate;
    }

    private readonly record struct Candidate(Derivation<TState> From, int Move, float Score, float Merit, bool IsGold)
    {
        public const int Stays = -1;
    }
}
