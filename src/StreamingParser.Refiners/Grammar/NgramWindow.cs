namespace StreamingParser.Refiners.Grammar;

/// <summary>The words around one place in a sentence, as far as the n-gram model sees, for trying other words in that place.</summary>
internal sealed class NgramWindow(NgramModel ngrams)
{
    private readonly uint[] _left = new uint[NgramModel.MaxOrder];
    private readonly uint[] _right = new uint[NgramModel.MaxOrder];
    private int _leftCount;
    private int _rightCount;
    private (float Score, uint Evidence) _present;

    /// <summary>Moves to the place between two nodes, which holds a word or <see cref="Node.None"/>.</summary>
    public void Open(Node before, Node present, Node after)
    {
        _leftCount = 0;
        for (bool goesOn = true; goesOn && _leftCount < ngrams.Order - 1; before = before.Previous)
        {
            goesOn = before.Exists;
            _left[^++_leftCount] = goesOn ? before.NgramId : NgramModel.Start;
        }

        _rightCount = 0;
        for (bool goesOn = true; goesOn && _rightCount < ngrams.Order - 1; after = after.Next)
        {
            goesOn = after.Exists;
            _right[_rightCount++] = goesOn ? after.NgramId : NgramModel.End;
        }

        _present = Score(present.Exists ? [present.NgramId] : []);
    }

    /// <summary>The repair with its gain and evidence.</summary>
    public Repair Judge(in Repair repair)
    {
        var (score, evidence) = Score(repair.Kind == GrammarEditKind.Deletion ? [] : [ngrams.IdOf(SourceToken.HashOf(repair.Form))]);
        return repair with { Gain = score - _present.Score, Evidence = (_present.Evidence << 8) | evidence };
    }

    private (float Score, uint Evidence) Score(ReadOnlySpan<uint> middle)
    {
        Span<uint> words = stackalloc uint[_leftCount + middle.Length + _rightCount];
        _left.AsSpan(^_leftCount).CopyTo(words);
        middle.CopyTo(words[_leftCount..]);
        _right.AsSpan(0, _rightCount).CopyTo(words[^_rightCount..]);
        var (score, evidence) = (0f, 0u);
        for (int at = _leftCount; at < words.Length; at++)
        {
            score += ngrams.Score(words[..(at + 1)], out int matched);

            // Only the n-grams that end in the place or just after it, and as a trigram model would have them.
            bool isUnknown = words[at] == NgramModel.Unknown;
            evidence = at <= _leftCount + middle.Length ? (evidence << 2) | (isUnknown ? 0 : (uint)Math.Min(matched, 3)) : evidence;
        }

        return (score, evidence);
    }
}
