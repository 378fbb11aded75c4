using StreamingParser.Text;

namespace StreamingParser.Refiners.Grammar;

/// <summary>Why a token may not be edited.</summary>
internal enum Standing : byte
{
    Free,

    /// <summary>A negation, or part of a contraction.</summary>
    Fixed,
    Name,
    Number,
    Protected,
}

/// <summary>A token of a sentence to repair, in its normal form.</summary>
internal readonly record struct SourceToken(string Form)
{
    private static readonly uint Digits = Hashing.Of("<digits>");

    public Standing Standing { get; init; }

    /// <summary>Whether it is a later token of its word.</summary>
    public bool Continues { get; init; }

    /// <summary>Whether the recogniser put punctuation after it.</summary>
    public bool HasMark { get; init; }

    public static uint HashOf(string form) => form.AsSpan().ContainsAnyInRange('0', '9') ? Digits : Hashing.Of(form);

    public static Standing StandingOf(WordClass wordClass, bool isName, bool isWholeWord) =>
        (wordClass & WordClass.Number) != 0 ? Standing.Number
        : isName && (wordClass & WordClass.Capitalised) == 0 ? Standing.Name
        : !isWholeWord || (wordClass & WordClass.Negation) != 0 ? Standing.Fixed
        : Standing.Free;
}
