namespace StreamingParser;

/// <summary>Why a segment went out when it did.</summary>
public enum EmitReason
{
    /// <summary>Every hypothesis had the same boundary and the same removals.</summary>
    Agreement = 0,

    /// <summary><see cref="ParseOptions.MaxDelay"/> words had passed, and the best hypothesis won.</summary>
    Deadline = 1,

    /// <summary>The turn or the input ended.</summary>
    EndOfTurn = 2,

    /// <summary>The words waiting had reached <see cref="Segment.MaxWords"/>.</summary>
    Length = 3,

    /// <summary>The speaker fell silent.</summary>
    Silence = 4,

    /// <summary>The recogniser's own punctuation ended the sentence.</summary>
    Punctuation = 5,
}
