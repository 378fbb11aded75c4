namespace StreamingParser.Text;

/// <summary>What the recogniser has been writing lately. Each count is the words left until that evidence is forgotten.</summary>
internal readonly record struct WritingStyle(byte Marks, byte Capitals, byte Lowercase)
{
    // Longer than nearly every punctuated sentence.
    private const byte Memory = 60;

    public bool HasMarks => Marks > 0;

    public bool HasLowercase => Lowercase > 0;

    /// <summary>Whether the text comes as sentences, so that adding marks or capitals would change the recogniser's.</summary>
    public bool IsWritten => Marks > 0 && Capitals > 0;

    public WritingStyle After(bool mark, bool capital, bool lowercase) => new(Next(Marks, mark), Next(Capitals, capital), Next(Lowercase, lowercase));

    private static byte Next(byte left, bool seen) => seen ? Memory : (byte)Math.Max(0, left - 1);
}
