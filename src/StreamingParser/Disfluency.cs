namespace StreamingParser;

/// <summary>Why a word is not part of what the speaker meant to say.</summary>
public enum Disfluency
{
    /// <summary>The word is fluent.</summary>
    None = 0,

    /// <summary>Repeated, corrected or broken off: the first "the" of "the the bus".</summary>
    Repair = 1,

    /// <summary>A filled pause: "uh", "um".</summary>
    Filler = 2,

    /// <summary>Announces a correction: "I mean".</summary>
    EditTerm = 3,

    /// <summary>A discourse marker: "you know", "well".</summary>
    Discourse = 4,
}
