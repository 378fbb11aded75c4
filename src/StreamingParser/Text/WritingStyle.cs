namespace StreamingParser.Text;

/// <summary>What the recogniser has been writing lately. Each count is the words left until that evidence is forgotten.</summary>
/// <param name="Marks">Since its last punctuation.</param>
/// <param name="Capitals">Since its last capital.</param>
/// <param name="Lowercase">Since its last small letter.</param>
/// <param name="Opening">Since a capital on the very first word, which promises punctuation before any has come.</param>
internal readonly record struct WritingStyle(byte Marks, byte Capitals, byte Lowercase, byte Opening)
{
    // Longer than nearly every punctuated sentence.
    private const byte Memory = 60;

    // Longer than most stretches without even a comma.
    private const byte OpeningMemory = 25;

    public bool HasMarks => Marks > 0 || Opening > 0;

    public bool HasLowercase => Lowercase > 0;

    /// <summary>Whether the text comes as sentences, so that adding marks or capitals would change the recogniser's.</summary>
    public bool IsWritten => HasMarks && Capitals > 0;

    public WritingStyle After(bool mark, bool capital, bool lowercase) =>
        new(Next(Marks, mark), Next(Capitals, capital), Next(Lowercase, lowercase), this == default && capital && lowercase ? OpeningMemory : Next(Opening, seen: false));

    private static byte Next(byte left, bool seen) => seen ? Memory : (byte)Math.Max(0, left - 1);
}
