using StreamingParser.Refiners.ArcEager;
using static StreamingParser.Refiners.ArcEager.ArcMachine;

namespace StreamingParser.Training.Systems.ArcEager;

/// <summary>The moves that keep a gold tree within reach, from a state where it is. Only Edit leaves a choice.</summary>
internal sealed class ArcOracle
{
    private readonly GoldTree _gold;
    private readonly RepairScheme _scheme;
    private readonly int[] _leftCounts;
    private readonly int[] _lastChildren;

    public ArcOracle(GoldTree gold, RepairScheme scheme)
    {
        (_gold, _scheme) = (gold, scheme);
        (_leftCounts, _lastChildren) = (new int[End + 1], new int[End + 1]);
        foreach (int token in Enumerable.Range(0, End).Where(token => !gold.IsRepair[token] || scheme is RepairScheme.Unified or RepairScheme.Label))
        {
            _leftCounts[HeadOf(token)] += token < HeadOf(token) ? 1 : 0;
            _lastChildren[HeadOf(token)] = token;
        }
    }

    private int End => _gold.Tokens.Length;

    public ulong Moves(ArcState state) => _scheme switch
    {
        RepairScheme.Edit => WithEdit(state),
        RepairScheme.Classifier when state.Stack is { IsMarked: true } => Only(ArcMove.Reduce),
        RepairScheme.Classifier when IsRepair(state.Next) => Only(ArcMove.MarkedShift),
        _ => Only(Marked(state, Plain(state))),
    };

    private int HeadOf(int token) => token < End && _gold.Heads[token] >= 0 ? _gold.Heads[token] : End;

    private bool IsRepair(int token) => token < End && _gold.IsRepair[token];

    private bool HasItsLefts(in ArcState state) => (state.Lefts?.Count ?? 0) == _leftCounts[state.Next];

    // Reduces only when the buffer's front needs a token deeper in the stack.
    private ArcMove Plain(in ArcState state) =>
        state.Stack is not { } top ? ArcMove.Shift
        : HeadOf(top.Token) == state.Next ? ArcMove.Left
        : HeadOf(state.Next) == top.Token ? ArcMove.Right
        : state.Next < End && HeadOf(state.Next) > state.Next && HasItsLefts(state) ? ArcMove.Shift
        : ArcMove.Reduce;

    private ArcMove Marked(in ArcState state, ArcMove move) => (_scheme, move) switch
    {
        (RepairScheme.Unified, ArcMove.Shift) when IsRepair(state.Next) => ArcMove.MarkedShift,
        (RepairScheme.Unified, ArcMove.Right) when IsRepair(state.Next) => ArcMove.MarkedRight,
        (RepairScheme.Label, ArcMove.Right) when IsRepair(state.Next) && !IsRepair(state.Stack!.Token) => ArcMove.MarkedRight,
        (RepairScheme.Label, ArcMove.Left) when IsRepair(state.Stack!.Token) && !IsRepair(state.Next) => ArcMove.MarkedLeft,
        _ => move,
    };

    // Any arc to or from a repair is harmless so long as an Edit will undo it (Honnibal and Johnson 2014, section 4.2).
    private ulong WithEdit(in ArcState state)
    {
        int next = state.Next;
        ulong moves = Only(ArcMove.Shift, IsRepair(next) || (HeadOf(next) > next && HasItsLefts(state)));
        if (state.Stack is not { } top)
        {
            return moves;
        }

        bool reduces = IsRepair(top.Token)
            ? top.HasHead && IsRepair(top.Below!.Token) && !_gold.IsRepair.AsSpan(top.LeftEdge..top.Token).Contains(false)
            : _lastChildren[top.Token] < next;
        return moves | Only(ArcMove.Edit, IsRepair(top.Token)) | Only(ArcMove.Reduce, reduces)
            | Only(ArcMove.Left, IsRepair(next) || (!IsRepair(top.Token) && HeadOf(top.Token) == next))
            | Only(ArcMove.Right, IsRepair(next) || (HeadOf(next) == top.Token && HasItsLefts(state)));
    }
}
