using StreamingParser.Text;

namespace StreamingParser.Transitions;

/// <summary>A configuration of the parser. Immutable, and cheap to copy: the lists are shared.</summary>
internal readonly record struct ParserState
{
    public Subtree? Stack { get; init; }

    /// <summary>The left children of the buffer's first token, outermost first.</summary>
    public Subtree? Waiting { get; init; }

    public Removal? Removals { get; init; }

    /// <summary>The latest closed segment.</summary>
    public ClosedSegment? Closed { get; init; }

    /// <summary>Bit k is set if token <see cref="Next"/> - 1 - k is removed.</summary>
    public ulong RecentlyRemoved { get; init; }

    /// <summary>The buffer's first token.</summary>
    public int Next { get; init; }

    public Move LastMove { get; init; }

    /// <summary>The first token of the buffer's first subtree.</summary>
    public int BufferEdge => Waiting?.LeftEdge ?? Next;

    /// <summary>Equal for states with the same future, the same boundaries and the same removals.</summary>
    public uint Signature
    {
        get
        {
            uint boundaries = 0;
            for (var closed = Closed; closed is not null; closed = closed.Earlier)
            {
                boundaries = Hashing.Mix(boundaries, (uint)closed.Root.RightEdge);
            }

            return Hashing.Mix(Stack?.Signature ?? 0, Waiting?.Signature ?? 0, (uint)RecentlyRemoved, (uint)(RecentlyRemoved >> 32), boundaries);
        }
    }

    public bool WasRemoved(int token) => (uint)(Next - 1 - token) < 64 && ((RecentlyRemoved >> (Next - 1 - token)) & 1) != 0;

    /// <summary>The kind of each token from <paramref name="from"/> on, as far as <paramref name="kinds"/> reaches.</summary>
    public void ReadKinds(Window<TokenInfo> tokens, int from, Span<Disfluency> kinds)
    {
        kinds.Clear();
        for (var removal = Removals; removal is not null; removal = removal.Earlier)
        {
            for (int token = Math.Max(from, removal.From); token < Math.Min(removal.To, from + kinds.Length); token++)
            {
                kinds[token - from] = removal.Kind;
            }
        }

        for (int i = 0; i < kinds.Length; i++)
        {
            if (tokens[from + i].IsFilledPause)
            {
                kinds[i] = Disfluency.Filler;
            }
        }
    }

    /// <summary>The head of each token from <paramref name="from"/> on, or -1 where it has none.</summary>
    public void ReadHeads(int from, Span<int> heads)
    {
        heads.Fill(-1);
        ReadHeads(Stack, -1, from, heads);
        ReadHeads(Waiting, Next, from, heads);
        for (var closed = Closed; closed is not null; closed = closed.Earlier)
        {
            ReadHeads(closed.Root, -1, from, heads);
        }
    }

    /// <summary>This state with nothing before token <paramref name="end"/>, which no subtree may cross.</summary>
    public ParserState From(int end) => this with
    {
        Stack = From(Stack, end),
        Removals = From(Removals, end),
        Closed = From(Closed, end),
        RecentlyRemoved = Next - end >= 64 ? RecentlyRemoved : RecentlyRemoved & ((1UL << (Next - end)) - 1),
    };

    private static void ReadHeads(Subtree? list, int head, int from, Span<int> heads)
    {
        for (; list is not null; list = list.Next)
        {
            if ((uint)(list.Token - from) < heads.Length)
            {
                heads[list.Token - from] = head;
            }

            ReadHeads(list.Left, list.Token, from, heads);
            ReadHeads(list.Right, list.Token, from, heads);
        }
    }

    private static Subtree? From(Subtree? stack, int end) =>
        stack is null || stack.Token < end ? null : From(stack.Next, end) is var below && below == stack.Next ? stack : stack.Before(below);

    private static Removal? From(Removal? list, int end) =>
        list is null ? null : list.To <= end ? From(list.Earlier, end) : list with { Earlier = From(list.Earlier, end) };

    private static ClosedSegment? From(ClosedSegment? list, int end) =>
        list is null || list.Root.Token < end ? null : list with { Earlier = From(list.Earlier, end) };
}
