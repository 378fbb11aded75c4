using System.Text.Json;
using System.Text.RegularExpressions;

namespace StreamingParser.Formats.Reading;

/// <summary>Cuts the input into JSON objects as each one closes, whether they stand alone, on lines or in an array.</summary>
internal sealed partial class JsonSplitter(TextSource source)
{
    private static readonly JsonDocumentOptions Options = new() { MaxDepth = Limits.JsonDepth, AllowTrailingCommas = true };

    private int openArrays;

    /// <summary>The line on which the last object began.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>Whether the input has had anything but spaces.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>The next object, or null at the end of the input.</summary>
    public JsonDocument? Next()
    {
        if (!SkipToObject())
        {
            return null;
        }

        Line = source.Line;
        var length = Measure();
        try
        {
            var document = Parse(source.Buffered[..length].ToString());
            source.Advance(length);
            return document;
        }
        catch (JsonException error)
        {
            var place = $"The JSON is broken or cut short at column {error.BytePositionInLine + 1}.";
            throw TextSource.Error(Line + (error.LineNumber ?? 0), place);
        }
    }

    // Python and C write numbers that JSON lacks, and Vosk writes a decimal comma in some locales.
    private static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException)
        {
            var mended = StringOrOddNumber().Replace(text, found => found.Value switch
            {
                ['"', ..] => found.Value,
                [.., >= '0' and <= '9'] => found.Value.Replace(',', '.'),
                _ => "null",
            });
            return JsonDocument.Parse(mended, Options);
        }
    }

    [GeneratedRegex(@"""(?>[^""\\]+|\\.)*""?|-?\b(?:NaN|nan|Infinity|inf)\b|:\s*\d+,\d+")]
    private static partial Regex StringOrOddNumber();

    private bool SkipToObject()
    {
        while (source.Buffered.Length > 0 || source.Fill())
        {
            var c = source.Buffered[0];
            HasBegun |= !char.IsWhiteSpace(c);
            if (c == '{')
            {
                return true;
            }

            openArrays += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (openArrays > Limits.JsonDepth)
            {
                throw TooDeep(0);
            }

            // U+001E separates the records of a JSON text sequence.
            if (openArrays < 0 || !(c is '[' or ']' or ',' or '\u001E' or '\u001A' || char.IsWhiteSpace(c)))
            {
                throw source.Error($"A JSON object should begin here, not '{c}'.");
            }

            source.Advance(1);
        }

        return openArrays == 0 ? false : throw source.Error("The JSON is cut short: its array is never closed.");
    }

    // Finds only where the object ends. Where it is broken, the parser is given enough to say so.
    private int Measure()
    {
        var (at, depth, inString) = (0, 0, false);
        do
        {
            var text = source.Buffered;
            for (; at < text.Length; at++)
            {
                var c = text[at];
                if (inString)
                {
                    if (c == '\n')
                    {
                        return at + 1;
                    }

                    at += c == '\\' ? 1 : 0;
                    inString = c != '"';
                }
                else if (c == '"')
                {
                    inString = true;
                }
                else if (c is '{' or '[' && ++depth > Limits.JsonDepth)
                {
                    throw TooDeep(at);
                }
                else if (c is '}' or ']' && --depth == 0)
                {
                    return at + 1;
                }
            }

            if (at > Limits.JsonValueChars)
            {
                throw source.Error($"A JSON object is longer than the limit of {Limits.JsonValueChars} characters.");
            }
        }
        while (source.Fill());
        return source.Buffered.Length;
    }

    private InvalidDataException TooDeep(int at) =>
        TextSource.Error(source.Line + source.Buffered[..at].Count('\n'), $"The JSON is nested deeper than the limit of {Limits.JsonDepth} levels.");
}
