using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;

namespace StreamingParser.Refiners.ArcEager;

/// <summary>How an arc-eager parser deals with repairs. The values are stored in model files.</summary>
internal enum RepairScheme
{
    /// <summary>Right to left; a word is judged as it comes up, and a repair joins no tree: BCT (Wu and others 2015).</summary>
    Classifier = 0,

    /// <summary>Right to left; repairs are marked as they are pushed, and are parsed like other words: UT (Wu and others 2015).</summary>
    Unified = 1,

    /// <summary>Left to right; Edit takes back a word and its right descendants (Honnibal and Johnson 2014).</summary>
    Edit = 2,

    /// <summary>Left to right; a special label marks a subtree: the baseline of Honnibal and Johnson (2014).</summary>
    Label = 3,

    /// <summary>Left to right, on text whose repairs have been taken out.</summary>
    Cleaned = 4,
}

internal enum ArcMove
{
    Shift,
    Reduce,
    Left,
    Right,
    MarkedShift,
    MarkedRight,
    MarkedLeft,
    Edit,
}

/// <summary>The arc-eager transition system (Nivre 2003), with the moves that a scheme adds for repairs.</summary>
/// <param name="tokens">In reading order.</param>
/// <param name="scheme">How repairs are dealt with.</param>
/// <param name="featureSet">What the scorer sees.</param>
internal sealed class ArcMachine(TaggedToken[] tokens, RepairScheme scheme, FeatureSet featureSet) : IMachine<ArcState>
{
    public const int MoveCount = 8;

    /// <summary>The head of a repair.</summary>
    public const int Removed = -2;

    public const int Root = -1;

    private readonly ArcFeatures _features = new(tokens, scheme, featureSet);

    public ArcState Start => default;

    public static bool ReadsBackwards(RepairScheme scheme) => scheme is RepairScheme.Classifier or RepairScheme.Unified;

    public static ulong Only(ArcMove move, bool holds = true) => holds ? 1UL << (int)move : 0;

    public ulong Moves(in ArcState state)
    {
        var top = state.Stack;
        if (scheme == RepairScheme.Classifier && top is { IsMarked: true })
        {
            return Only(ArcMove.Reduce);
        }

        bool pushes = state.Next < tokens.Length, joins = pushes && top is not null, isLoose = top is { HasHead: false };
        return Only(ArcMove.Shift, pushes) | Only(ArcMove.Right, joins) | Only(ArcMove.Left, isLoose) | Only(ArcMove.Reduce, top is { HasHead: true })
            | scheme switch
            {
                RepairScheme.Classifier => Only(ArcMove.MarkedShift, pushes && IsFresh(state)),
                RepairScheme.Unified => Only(ArcMove.MarkedShift, pushes) | Only(ArcMove.MarkedRight, joins),
                RepairScheme.Label => Only(ArcMove.MarkedLeft, isLoose) | Only(ArcMove.MarkedRight, joins),
                RepairScheme.Edit => Only(ArcMove.Edit, top is not null),
                _ => 0,
            };
    }

    /// <summary>Whether nothing has been popped since the front of the buffer came up, but for repairs.</summary>
    public static bool IsFresh(in ArcState state) => state.Lefts is null && state.Stack?.Rights is null;

    public ArcState Apply(in ArcState state, int move) => (ArcMove)move switch
    {
        ArcMove.Shift => Push(state, hasHead: false, isMarked: false),
        ArcMove.Right => Push(state, hasHead: true, isMarked: false),
        ArcMove.MarkedShift => Push(state, hasHead: false, isMarked: true),
        ArcMove.MarkedRight => Push(state, hasHead: true, isMarked: true),
        ArcMove.Left => AttachLeft(state, state.Stack!),
        ArcMove.MarkedLeft => AttachLeft(state, state.Stack! with { IsMarked = true }).Removing(state.Stack!.LeftEdge, state.Stack.RightEdge),
        ArcMove.Reduce => Reduce(state, state.Stack!),
        _ => Edit(state, state.Stack!),
    };

    public void Describe(in ArcState state, ref FeatureList features) => _features.Describe(state, ref features);

    /// <summary>For each token of a finished state: its head, <see cref="Root"/> or <see cref="Removed"/>.</summary>
    public int[] HeadsOf(in ArcState state)
    {
        int[] heads = new int[tokens.Length];
        Array.Fill(heads, Removed);
        Stack<(Children? Side, int Head)> open = new([(state.Lefts, Root)]);
        while (open.TryPop(out var item))
        {
            for (var side = item.Side; side is not null; side = side.Inner)
            {
                if (side.Outermost is { IsMarked: false } child)
                {
                    heads[child.Token] = item.Head;
                    open.Push((child.Lefts, child.Token));
                    open.Push((child.Rights, child.Token));
                }
            }
        }

        return heads;
    }

    private static ArcState Push(in ArcState state, bool hasHead, bool isMarked) => new(
        new(state.Next) { Below = state.Stack, HasHead = hasHead, IsMarked = isMarked, Lefts = state.Lefts },
        state.Next + 1,
        null,
        (state.Removals << 1) | (isMarked ? 1UL : 0));

    private static ArcState AttachLeft(in ArcState state, ArcNode top) => state with { Stack = top.Below, Lefts = new(top, state.Lefts, top.LeftEdge) };

    // A head learns of its right child only now, so that Edit has no arc to undo.
    private static ArcState Reduce(in ArcState state, ArcNode top) =>
        state with { Stack = top.HasHead ? top.Below! with { Rights = new(top, top.Below!.Rights, top.RightEdge) } : top.Below };

    private static ArcState Edit(in ArcState state, ArcNode top)
    {
        var stack = top.Below;
        for (var side = top.Lefts; side is not null; side = side.Inner)
        {
            stack = side.Outermost with { Below = stack };
        }

        return (state with { Stack = stack }).Removing(top.Token, top.RightEdge);
    }
}
