namespace StreamingParser.Refiners.Grammar;

/// <summary>
/// The state of the error-repair parser of Sakaguchi, Post and Van Durme (2017): the pending subtrees, and the sentence as repaired so far.
/// Any sequence of legal actions ends: for n tokens there are at most n edits, and so at most 2n - 1 attachments.
/// </summary>
internal sealed class RepairState
{
    // The features of an attachment see one node to its left and one to its right.
    private const int Reach = 2;

    private readonly List<Node> _pending;
    private readonly NgramModel _ngrams;
    private int _editsLeft;

    public RepairState(ReadOnlySpan<SourceToken> tokens, ReadOnlySpan<string> tags, NgramModel ngrams)
    {
        (_pending, _ngrams, _editsLeft) = (new(tokens.Length), ngrams, tokens.Length);
        for (int at = 0; at < tokens.Length; at++)
        {
            _pending.Add(new(tokens[at].Form, tags[at], at, ngrams) { HasMark = tokens[at].HasMark });
            Link(this[at - 1], this[at]);
        }

        EditGuards.Apply(tokens, _pending);
    }

    public int Count => _pending.Count;

    public NgramModel Ngrams => _ngrams;

    public List<Node> Deleted { get; } = [];

    /// <summary>A pending node, or <see cref="Node.None"/> beyond either end.</summary>
    public Node this[int at] => (uint)at < _pending.Count ? _pending[at] : Node.None;

    /// <summary>The repaired sentence.</summary>
    public IEnumerable<Node> Words()
    {
        for (var node = this[0].First; node.Exists; node = node.Next)
        {
            yield return node;
        }
    }

    /// <remarks>Only pending nodes can be named, which is the paper's rule that a dependent is never substituted.</remarks>
    public bool IsLegal(GrammarEditKind kind, int at) => _editsLeft > 0 && this[at] is { Exists: true, Edit: null } node && kind switch
    {
        GrammarEditKind.Insertion => !node.First.IsJoined,
        GrammarEditKind.Substitution => !node.IsLocked,

        // Punctuation would go with the word, a segment must not be emptied, and an inserted word is shown with the one after it.
        _ => !node.IsLocked && node.Size == 1 && !node.HasMark && node.Next.Exists && node.Previous.Edit?.Kind != GrammarEditKind.Insertion,
    };

    public void Apply(Attachment attachment)
    {
        this[attachment.Head].Adopt(this[attachment.Child], isOnLeft: !attachment.HeadIsLeft);
        _pending.RemoveAt(attachment.Child);
        ForgetScoresNear(attachment.At);
    }

    /// <returns>The node that was edited or inserted.</returns>
    public Node Apply(in Repair repair)
    {
        var node = this[repair.At];
        switch (repair.Kind)
        {
            case GrammarEditKind.Substitution:
                node.Spell(repair.Form, repair.Tag, _ngrams);
                break;
            case GrammarEditKind.Deletion:
                Link(node.Previous, node.Next);
                _pending.RemoveAt(repair.At);
                Deleted.Add(node);
                break;
            default:
                var next = node.First;
                node = new(repair.Form, repair.Tag, next.Source, _ngrams);
                Link(next.Previous, node);
                Link(node, next);
                _pending.Insert(repair.At, node);
                break;
        }

        node.Edit = repair;
        _editsLeft--;
        ForgetScoresNear(repair.At);
        return node;
    }

    private static void Link(Node left, Node right)
    {
        if (left.Exists)
        {
            left.Next = right;
        }

        if (right.Exists)
        {
            right.Previous = left;
        }
    }

    private void ForgetScoresNear(int at)
    {
        for (int near = Math.Max(0, at - Reach); near < Math.Min(Count, at + Reach); near++)
        {
            _pending[near].Scores = null;
        }
    }
}
