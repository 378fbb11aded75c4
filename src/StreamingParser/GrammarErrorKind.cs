namespace StreamingParser;

/// <summary>The kinds of error that grammar repair mends.</summary>
public enum GrammarErrorKind
{
    /// <summary>A missing, needless or wrong "a", "an" or "the", or "this" for "these".</summary>
    Determiner,

    /// <summary>A missing, needless or wrong preposition, or the "to" of an infinitive.</summary>
    Preposition,

    /// <summary>A singular for a plural, or the reverse: "several reason".</summary>
    NounNumber,

    /// <summary>The wrong form of a verb: "has took".</summary>
    VerbForm,

    /// <summary>A verb that does not agree with its subject: "she have".</summary>
    Agreement,
}
