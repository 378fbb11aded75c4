namespace StreamingParser.Formats;

/// <summary>Keeps users' text from acting on a terminal or breaking a line-based file.</summary>
public static class PrintableText
{
    /// <summary>The text with each line break or tab as a space, and each other control character as U+FFFD.</summary>
    public static string OneLine(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        return string.Create(text.Length, text, static (printable, source) =>
        {
            for (var i = 0; i < source.Length; i++)
            {
                var c = source[i];
                printable[i] = c is (>= '\t' and <= '\r') or '\u0085' or '\u2028' or '\u2029' ? ' ' : char.IsControl(c) ? '\uFFFD' : c;
            }
        });
    }
}
