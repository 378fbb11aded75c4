namespace StreamingParser.Refiners.ArcEager;

/// <summary>A token with the children that it has so far. Nodes are immutable and share structure.</summary>
internal sealed record ArcNode(int Token)
{
    /// <summary>The next on the stack, while this is there.</summary>
    public ArcNode? Below { get; init; }

    /// <summary>Whether <see cref="Below"/> is its head.</summary>
    public bool HasHead { get; init; }

    /// <summary>Whether it and all its descendants are a repair.</summary>
    public bool IsMarked { get; init; }

    public Children? Lefts { get; init; }

    public Children? Rights { get; init; }

    public int LeftEdge => Lefts?.Edge ?? Token;

    public int RightEdge => Rights?.Edge ?? Token;
}

/// <summary>The children on one side of a token, from the outermost in. <paramref name="Edge"/> is the farthest descendant.</summary>
internal sealed record Children(ArcNode Outermost, Children? Inner, int Edge)
{
    public int Count { get; } = 1 + (Inner?.Count ?? 0);

    /// <summary>The token of the child nearest its head.</summary>
    public int Innermost { get; } = Inner?.Innermost ?? Outermost.Token;
}

/// <summary>A stack and a buffer. Tokens count in reading order, and a root token follows the last.</summary>
/// <param name="Stack">Its top.</param>
/// <param name="Next">The front of the buffer.</param>
/// <param name="Lefts">The children of <paramref name="Next"/>.</param>
/// <param name="Removals">A bit for each of the 64 tokens before <paramref name="Next"/>, the nearest lowest: whether it is a repair.</param>
internal readonly record struct ArcState(ArcNode? Stack, int Next, Children? Lefts, ulong Removals)
{
    private const int Remembered = 64;

    public bool WasRemoved(int token) => (uint)(Next - 1 - token) < Remembered && (Removals >> (Next - 1 - token) & 1) != 0;

    public ArcState Removing(int first, int last)
    {
        ulong removals = Removals;
        for (int token = Math.Max(first, Next - Remembered); token <= last; token++)
        {
            removals |= 1UL << (Next - 1 - token);
        }

        return this with { Removals = removals };
    }
}
