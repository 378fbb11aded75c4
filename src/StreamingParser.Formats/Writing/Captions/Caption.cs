namespace StreamingParser.Formats.Writing.Captions;

/// <summary>A cue to write. Times are in milliseconds.</summary>
internal sealed record Caption(long Start, long End, IReadOnlyList<Caption.Line> Lines)
{
    public readonly record struct Line(string Speaker, string Text);
}
