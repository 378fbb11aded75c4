using StreamingParser.Text;

namespace StreamingParser.Transitions;

/// <summary>
/// Arc-hybrid with the non-monotonic Edit. A turn's last token stands for ROOT: shifting it, onto an empty stack, ends the parse.
/// </summary>
internal sealed class TransitionSystem(Window<TokenInfo> tokens, Segmenter segmenter)
{
    public Window<TokenInfo> Tokens => tokens;

    public Segmenter Segmenter => segmenter;

    /// <summary>Never empty.</summary>
    public MoveSet ValidMoves(in ParserState state)
    {
        ref readonly var next = ref tokens[state.Next];
        if (state.Stack is not { } top || next.IsFilledPause)
        {
            return default(MoveSet).With(Move.Shift);
        }

        bool canEndInRoot = segmenter == Segmenter.Implicit && (top.Next is null || CanSplitBelow(top));
        bool canBreak = segmenter == Segmenter.Explicit && top.Next is null && state.Waiting is null && !next.Continues;
        var edits = new MoveSet((byte)((tokens[top.Token].Kinds & ~1) << (int)Move.Break));
        return edits
            .With(Move.Shift, !next.IsEnd)
            .With(Move.Left, !next.IsEnd || canEndInRoot)
            .With(Move.Right, top.Next is not null)
            .With(Move.Break, canBreak);
    }

    public ParserState Apply(in ParserState state, Move move)
    {
        var top = state.Stack!;
        return move switch
        {
            Move.Shift => Shift(state),
            Move.Left => state with { Stack = top.Next, Waiting = top.Before(state.Waiting), LastMove = move },
            Move.Right => state with { Stack = new(top.Next!.Token, top.Next.Left, top.Before(top.Next.Right), top.Next.Next), LastMove = move },
            Move.Break => state with { Stack = null, Closed = new(top, state.Next, state.Closed), LastMove = move },
            _ => Edit(state, move),
        };
    }

    /// <summary>Whether a word starts between a stack item and the one below it.</summary>
    public bool CanSplitBelow(Subtree item) => EndOf(item.Next!) <= item.LeftEdge;

    /// <summary>The first token after the last word of a subtree.</summary>
    public int EndOf(Subtree tree)
    {
        int end = tree.RightEdge + 1;
        while (end < tokens.Count && tokens[end].Continues)
        {
            end++;
        }

        return end;
    }

    /// <summary>
    /// The implicit segmenter has no Break, so a scorer uses that column for another question: given this view of a state that has
    /// just shifted, the log-odds that the stack below <paramref name="item"/> is a finished segment.
    /// </summary>
    public static ParserState Probe(in ParserState state, Subtree item) =>
        new() { Stack = item, Next = state.Next - 1, RecentlyRemoved = state.RecentlyRemoved >> 1, LastMove = Move.Break };

    /// <summary>The bits of <see cref="ParserState.RecentlyRemoved"/> that an Edit would set.</summary>
    public static ulong EditMask(in ParserState state) => LowBits(state.Next - state.Stack!.Token) & ~LowBits(state.Next - state.BufferEdge);

    private static ulong LowBits(int count) => count >= 64 ? ulong.MaxValue : (1UL << count) - 1;

    private ParserState Shift(in ParserState state)
    {
        ref readonly var next = ref tokens[state.Next];
        var moved = state with { Next = state.Next + 1, RecentlyRemoved = state.RecentlyRemoved << 1 };
        if (next.IsFilledPause)
        {
            // Never in doubt, so it is passed over: every decision waits for the next real word.
            return moved with { RecentlyRemoved = moved.RecentlyRemoved | 1 };
        }

        if (!next.IsEnd)
        {
            return moved with { Stack = new(state.Next, state.Waiting, null, state.Stack), Waiting = null, LastMove = Move.Shift };
        }

        var closed = state.Closed;
        for (var root = state.Waiting; root is not null; root = root.Next)
        {
            closed = new(root.Before(null), EndOf(root), closed);
        }

        return moved with { Waiting = null, Closed = closed };
    }

    // The top token goes with everything up to the buffer; its left children return to the stack.
    private static ParserState Edit(in ParserState state, Move move)
    {
        var top = state.Stack!;
        var stack = top.Next;
        for (var child = top.Left; child is not null; child = child.Next)
        {
            stack = child.Before(stack);
        }

        return state with
        {
            Stack = stack,
            Removals = new(top.Token, state.BufferEdge, MoveSet.KindOf(move), state.Removals),
            RecentlyRemoved = state.RecentlyRemoved | EditMask(state),
            LastMove = move,
        };
    }
}
