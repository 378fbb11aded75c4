namespace StreamingParser;

/// <summary>What a <see cref="GrammarEdit"/> does to its word.</summary>
public enum GrammarEditKind
{
    /// <summary>A new word goes before it. The word's <see cref="SegmentWord.Display"/> holds both.</summary>
    Insertion,

    /// <summary>It is left out of the text: <see cref="SegmentWord.IsRemoved"/> is set, although it is not disfluent.</summary>
    Deletion,

    /// <summary>Another word stands in its <see cref="SegmentWord.Display"/>.</summary>
    Substitution,
}
