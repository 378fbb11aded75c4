using StreamingParser.Text;

namespace StreamingParser.Transitions;

/// <summary>A token with the children that it has so far. Immutable, and shared between hypotheses.</summary>
internal sealed class Subtree
{
    public Subtree(int token, Subtree? left, Subtree? right, Subtree? next)
    {
        (Token, Left, Right, Next) = (token, left, right, next);
        LeftEdge = left?.LeftEdge ?? token;
        RightEdge = right?.RightEdge ?? token;
        Signature = Hashing.Mix((uint)token, (uint)(left?.Token ?? token), (uint)(right?.Token ?? token), (uint)LeftEdge, next?.Signature ?? 0);
    }

    public int Token { get; }

    /// <summary>The outermost left child.</summary>
    public Subtree? Left { get; }

    /// <summary>The outermost right child.</summary>
    public Subtree? Right { get; }

    /// <summary>On the stack, the item below. Among children, the next sibling inwards.</summary>
    public Subtree? Next { get; }

    public int LeftEdge { get; }

    public int RightEdge { get; }

    /// <summary>Equal for lists that look alike to a scorer.</summary>
    public uint Signature { get; }

    /// <summary>The length of a stack or a list of children, as far as a scorer counts: up to three.</summary>
    public static int CountOf(Subtree? list) => list is null ? 0 : list.Next is null ? 1 : list.Next.Next is null ? 2 : 3;

    public Subtree Before(Subtree? next) => new(Token, Left, Right, next);
}

/// <summary>The tokens from <paramref name="From"/> up to <paramref name="To"/> that an Edit removed, unless an earlier one had.</summary>
internal sealed record Removal(int From, int To, Disfluency Kind, Removal? Earlier);

/// <summary>A segment that a hypothesis has closed before token <paramref name="End"/>, and that is not yet emitted.</summary>
internal sealed record ClosedSegment(Subtree Root, int End, ClosedSegment? Earlier);
