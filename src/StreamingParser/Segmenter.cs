namespace StreamingParser;

/// <summary>How the parser finds the end of a segment.</summary>
public enum Segmenter
{
    /// <summary>A Break move closes the segment as the next one begins.</summary>
    Explicit = 0,

    /// <summary>Finished trees gather on the stack, and the boundaries are read from them. Segments come later.</summary>
    Implicit = 1,
}
