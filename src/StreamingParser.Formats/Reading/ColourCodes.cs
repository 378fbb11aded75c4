using System.Text.RegularExpressions;

namespace StreamingParser.Formats.Reading;

/// <summary>Takes out the terminal colours that <c>jq -C</c> and whisper.cpp's console output put around text.</summary>
internal sealed partial class ColourCodes
{
    // The start of a code that the last chunk ended in.
    private string held = "";

    public ReadOnlySpan<char> Strip(ReadOnlySpan<char> chunk, bool atEnd)
    {
        if (held.Length == 0 && !chunk.Contains('\e'))
        {
            return chunk;
        }

        var text = Code().Replace(string.Concat(held, chunk), "");
        held = atEnd ? "" : Unfinished().Match(text).Value;
        return text.AsSpan(..^held.Length);
    }

    [GeneratedRegex(@"\e\[[0-9;]{0,40}m")]
    private static partial Regex Code();

    [GeneratedRegex(@"\e(?:\[[0-9;]{0,40})?\z")]
    private static partial Regex Unfinished();
}
