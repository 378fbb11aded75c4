namespace StreamingParser.Formats.Reading;

/// <summary>What the readers refuse. docs/formats.md states the same figures.</summary>
internal static class Limits
{
    // Ten hours of the wordiest JSON, indented, are about 70 million.
    public const int JsonValueChars = 256_000_000;

    // The deepest vendor's shape has 12 levels.
    public const int JsonDepth = 64;

    // For CTM and captions, whose lines are short. Plain text has no limit.
    public const int LineChars = 1_000_000;

    // CTM and caption files are held whole to put them in time order. This is over 500 hours of speech.
    public const int HeldWords = 5_000_000;

    // Admits seconds since 1970, and keeps milliseconds exact in a double.
    public const double Seconds = 1e10;
}
