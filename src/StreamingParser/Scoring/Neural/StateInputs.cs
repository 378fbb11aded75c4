using StreamingParser.Text;
using StreamingParser.Transitions;

namespace StreamingParser.Scoring.Neural;

/// <summary>What the network sees of a state: the vectors of some tokens, and a few embedded facts.</summary>
internal static class StateInputs
{
    public const int SlotCount = 9;
    public const int WideSlots = 4;
    public const int FactCount = 10;
    public const int Absent = -1;

    /// <summary>Every fact has this many rows to itself.</summary>
    public const int RowsPerFact = 32;

    public const int FactRows = FactCount * RowsPerFact;

    public static void ReadSlots(in ParserState state, Span<int> slots)
    {
        var s0 = state.Stack!;
        ReadOnlySpan<int> all =
        [
            s0.Token, At(s0.Next), state.Next, At(s0.Next?.Next),
            At(s0.Left), At(s0.Right), At(state.Waiting), At(s0.Next?.Right), s0.RightEdge,
        ];
        all.CopyTo(slots);
    }

    public static void ReadFacts(Window<TokenInfo> tokens, in ParserState state, Segmenter segmenter, int lastVisible, Span<int> rows)
    {
        var s0 = state.Stack!;
        var s1 = s0.Next;
        ReadOnlySpan<int> facts =
        [
            ((int)segmenter * MoveSet.Size) + (int)state.LastMove,
            RoughCopy.Bucket(state.Next - s0.Token) + (8 * Subtree.CountOf(state.Waiting)),
            s1 is null ? 0 : RoughCopy.Bucket(s0.Token - s1.Token) + (8 * Subtree.CountOf(s1.Right)),
            (Subtree.CountOf(s0.Left) * 4) + Subtree.CountOf(s0.Right),
            RoughCopy.Bucket(s0.RightEdge - s0.LeftEdge) + (8 * Subtree.CountOf(s1)),
            RoughCopy.EditedNeighbours(state),
            Copy(tokens, state, s0.LeftEdge, lastVisible),
            Copy(tokens, state, s0.Token, lastVisible),
            s1 is null ? RowsPerFact - 1 : Copy(tokens, state, s1.LeftEdge, lastVisible),
            Math.Min(7, lastVisible - state.Next) + (8 * Subtree.CountOf(s1?.Left)),
        ];
        for (int fact = 0; fact < facts.Length; fact++)
        {
            rows[fact] = (fact * RowsPerFact) + facts[fact];
        }
    }

    private static int At(Subtree? tree) => tree?.Token ?? Absent;

    private static int Copy(Window<TokenInfo> tokens, in ParserState state, int from, int lastVisible)
    {
        var (length, isWhole) = RoughCopy.Match(tokens, state, from, state.BufferEdge, lastVisible);
        return (length * 2) + (isWhole ? 1 : 0);
    }
}
