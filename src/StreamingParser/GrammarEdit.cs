namespace StreamingParser;

/// <summary>A change that grammar repair made to a segment's text. The word as it was said stays in <see cref="SegmentWord.Word"/>.</summary>
public sealed record GrammarEdit
{
    /// <summary>What was done.</summary>
    public required GrammarEditKind Kind { get; init; }

    /// <summary>
    /// The position in <see cref="Segment.Words"/>, from 0, of the word that was replaced or deleted, or that the new word stands before.
    /// </summary>
    public required int Word { get; init; }

    /// <summary>The new word, with the capitals that it is shown with and without punctuation. Empty for a deletion.</summary>
    public required string Text { get; init; }

    /// <summary>The kind of error that it mends.</summary>
    public required GrammarErrorKind Error { get; init; }

    /// <summary>How sure the model is of the edit, from 0 to 1.</summary>
    public double Confidence { get; init; }

    /// <summary>When the word began, in seconds, if the words have times. An inserted word lies between its neighbours.</summary>
    public double? Start { get; init; }

    /// <summary>When the word ended. An inserted word takes no time where its neighbours leave none.</summary>
    public double? End { get; init; }
}
