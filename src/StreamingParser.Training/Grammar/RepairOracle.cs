using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Training.Grammar;

/// <summary>Says which actions are valid in any state, however many mistakes led to it.</summary>
internal sealed class RepairOracle
{
    private const int NoSlot = -2;

    private readonly RepairState _state;
    private readonly FaultySentence _sentence;
    private readonly Dictionary<Node, int> _slotOf = [];
    private readonly Node?[] _nodeOf;
    private List<Node> _words;
    private EditDistance? _distance;

    /// <param name="state">Before its first action.</param>
    /// <param name="sentence">What it was made from.</param>
    public RepairOracle(RepairState state, FaultySentence sentence)
    {
        (_state, _sentence, _nodeOf) = (state, sentence, new Node?[sentence.Slots.Length]);
        _words = [.. state.Words()];
        foreach (var (node, slot) in _words.Zip(Enumerable.Range(0, _nodeOf.Length).Where(slot => sentence.Slots[slot].Said is not null)))
        {
            (_slotOf[node], _nodeOf[slot]) = (slot, node);
        }
    }

    /// <summary>An edit is valid if it brings the sentence closer to the right one: Algorithm 2 of the paper.</summary>
    public bool IsValid(in Repair repair)
    {
        _distance ??= new(_words.Select(node => node.Form), _sentence.Right);
        bool inserts = repair.Kind == GrammarEditKind.Insertion;
        int at = _words.IndexOf(inserts ? _state[repair.At].First : _state[repair.At]);
        return _distance.After(at, inserts ? at : at + 1, repair.Kind == GrammarEditKind.Deletion ? null : repair.Form) < _distance.Value;
    }

    /// <summary>An attachment is valid if it loses no right arc that can still be made.</summary>
    public bool IsValid(Attachment attachment)
    {
        var child = _state[attachment.Child];
        for (int at = 0; at < _state.Count; at++)
        {
            if (HeadOf(_state[at]) == child)
            {
                return false;
            }
        }

        return HeadOf(child) is not { } head || head == _state[attachment.Head] || head.Head.Exists;
    }

    public void Apply(in Repair repair)
    {
        var node = _state.Apply(repair);
        if (repair.Kind == GrammarEditKind.Deletion)
        {
            _nodeOf[_slotOf[node]] = null;
        }
        else if (repair.Kind == GrammarEditKind.Insertion)
        {
            // It fills the nearest gap that wants a word of its kind.
            for (int slot = _slotOf.GetValueOrDefault(node.Next, NoSlot) - 1; slot >= 0 && _nodeOf[slot] is null && !_slotOf.ContainsKey(node); slot--)
            {
                if (_sentence.Slots[slot].Right is { } right && SmallWords.IsArticle(right) == SmallWords.IsArticle(node.Form))
                {
                    (_slotOf[node], _nodeOf[slot]) = (slot, node);
                }
            }
        }

        (_words, _distance) = ([.. _state.Words()], null);
    }

    // The nearest ancestor that is in the sentence; no node for the root; null for a word that should not have been inserted.
    private Node? HeadOf(Node node)
    {
        if (!_slotOf.TryGetValue(node, out int slot))
        {
            return null;
        }

        do
        {
            slot = _sentence.Slots[slot].Head;
        }
        while (slot != CleanSentence.Root && _nodeOf[slot] is null);
        return slot == CleanSentence.Root ? Node.None : _nodeOf[slot];
    }
}
