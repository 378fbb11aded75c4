namespace StreamingParser;

/// <summary>A word as the recogniser wrote it, capitals and punctuation included.</summary>
/// <param name="Text">
/// The spelling: not blank, and at most <see cref="MaxLength"/> characters. Text in square or angle brackets, such as
/// <c>[door closes]</c>, is a sound tag: it is shown but not parsed.
/// </param>
public sealed record Word(string Text)
{
    /// <summary>The most UTF-16 characters in one word.</summary>
    public const int MaxLength = 1000;

    /// <summary>When the word began, in seconds of audio: finite and not negative.</summary>
    public double? Start { get; init; }

    /// <summary>When the word ended, in seconds of audio: finite and not negative.</summary>
    public double? End { get; init; }

    /// <summary>Who said it, or empty. Each speaker is parsed apart from the others.</summary>
    public string Speaker { get; init; } = "";
}
