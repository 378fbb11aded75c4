using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Scoring.Linear;
using static StreamingParser.Text.Hashing;

namespace StreamingParser.Training.Systems.Pipeline;

/// <summary>The next token to label, and the last two labels as bits.</summary>
internal readonly record struct BoundaryState(int Next, uint History);

/// <summary>
/// Labels each token as starting a segment or not, from the words, tags and affixes around it and the two labels before it (Liu and
/// others 2005).
/// </summary>
internal sealed class BoundaryMachine(TaggedToken[] tokens, string[] forms) : IMachine<BoundaryState>
{
    public const int GoesOn = 0;
    public const int Starts = 1;
    public const int MoveCount = 2;

    // There are only this many histories.
    private const int BeamWidth = 4;

    public BoundaryState Start => new(1, Starts);

    public ulong Moves(in BoundaryState state) => state.Next < tokens.Length ? (1UL << GoesOn) | (1UL << Starts) : 0;

    public BoundaryState Apply(in BoundaryState state, int move) => new(state.Next + 1, ((state.History << 1) | (uint)move) & 3);

    public bool[] Label(IFeatureWeights weights)
    {
        bool[] starts = new bool[tokens.Length];
        for (var step = new StepBeam<BoundaryState>(this, weights, BeamWidth).Finish(); step is not null; step = step.Earlier)
        {
            starts[step.State.Next - 1] = (step.State.History & 1) == Starts;
        }

        return starts;
    }

    public void Describe(in BoundaryState state, ref FeatureList features)
    {
        int at = state.Next;
        var (b3, b2, b1, w, a1, a2, a3) = (At(at - 3), At(at - 2), At(at - 1), At(at), At(at + 1), At(at + 2), At(at + 3));
        features.Add(
            Mix(0, state.History), Mix(1, state.History, b1.Word), Mix(2, state.History, w.Word), Mix(3, state.History, b2.Word, b1.Tag), Mix(4, state.History, b1.Tag, w.Tag),
            Mix(5, b2.Word), Mix(6, a1.Word), Mix(7, a2.Word), Mix(8, b1.Word, w.Word), Mix(9, w.Word, a1.Word), Mix(10, b2.Word, b1.Word), Mix(11, a1.Word, a2.Word),
            Mix(12, w.Word, a1.Word, a2.Word), Mix(13, b1.Word, w.Word, a1.Word), Mix(14, b2.Word, b1.Word, w.Word), Mix(15, b1.Tag, w.Word), Mix(16, b1.Word, w.Tag),
            Mix(17, w.Word, a1.Tag), Mix(18, w.Word, a1.Tag, a2.Tag), Mix(19, w.Tag, a1.Tag, a2.Tag), Mix(20, b1.Tag, w.Tag, a1.Tag), Mix(21, b2.Tag, b1.Tag, w.Tag),
            Mix(22, b3.Tag, b2.Tag, b1.Tag), Mix(23, w.Word, a1.Tag, a2.Tag, a3.Tag), Mix(24, b1.Tag, w.Word, a1.Word), Mix(25, b2.Tag, b1.Tag, w.Word, a1.Tag),
            Mix(26, b1.Cluster), Mix(27, w.Cluster), Mix(28, Suffix(at - 1)), Mix(29, Suffix(at)), Mix(30, Prefix(at - 1)), Mix(31, Prefix(at)),
            Mix(32, b3.Word), Mix(33, b2.Word, b1.Tag, w.Tag), Mix(34, a1.Word, a2.Tag, a3.Tag));
    }

    private TaggedToken At(int token) => (uint)token < tokens.Length ? tokens[token] : default;

    private uint Prefix(int token) => Of(forms[token].AsSpan(0, Math.Min(3, forms[token].Length)));

    private uint Suffix(int token) => Of(forms[token].AsSpan(Math.Max(0, forms[token].Length - 3)));
}
