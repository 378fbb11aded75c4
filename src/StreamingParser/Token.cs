namespace StreamingParser;

/// <summary>A node of a segment's dependency tree. Most words are one token; "don't" is "do" and "n't".</summary>
public readonly record struct Token
{
    /// <summary>The position in <see cref="Segment.Words"/> of the word that this is part of, from 0.</summary>
    public required int Word { get; init; }

    /// <summary>This part of the word, with the capitals that it is shown with and without the punctuation around it.</summary>
    public required string Text { get; init; }

    /// <summary>The part-of-speech tag, from the set that the model was trained on.</summary>
    public required string Tag { get; init; }

    /// <summary>As in CoNLL-U: the head's position in <see cref="Segment.Tokens"/> from 1, or 0 for the root.</summary>
    public required int Head { get; init; }

    /// <summary>The relation to the head.</summary>
    public required string Label { get; init; }
}
