using System.Text.RegularExpressions;

namespace StreamingParser.Formats.Reading;

/// <summary>Tells a transcript's format from as little of its start as will do, so that live text is not held up.</summary>
internal static partial class FormatDetector
{
    // Any format shows itself within this many characters.
    private const int MaxProbe = 1 << 14;

    public static InputFormat Detect(TextSource source)
    {
        while (true)
        {
            source.Advance(source.Buffered.Length - source.Buffered.TrimStart().Length);
            var head = source.Buffered[..Math.Min(source.Buffered.Length, MaxProbe)];
            RefuseOthers(head, source);
            var (format, isSure) = Judge(head);
            if (isSure || head.Length == MaxProbe || !source.FillSoon())
            {
                return format;
            }
        }
    }

    private static (InputFormat Format, bool IsSure) Judge(ReadOnlySpan<char> head)
    {
        var lineEnd = head.IndexOf('\n');
        var line = lineEnd < 0 ? head : head[..lineEnd];
        switch (head)
        {
            case []:
                return (InputFormat.Text, false);
            case ['{', ..]:
                return (InputFormat.Json, true);
            case ['[', .. var rest] when rest.IsWhiteSpace() || rest.TrimStart() is ['{' or '"' or ']', ..] || NestedArray().IsMatch(rest):
                return (InputFormat.Json, true);
            case [';', ';', ..]:
                return (InputFormat.Ctm, true);
            case ['W', 'E', 'B', 'V', 'T', 'T', ..]:
                return (InputFormat.Vtt, true);
        }

        if (head.Contains(':') && CueTiming().IsMatch(head))
        {
            return (InputFormat.Srt, true);
        }

        Span<Range> fields = stackalloc Range[12];
        var count = line.SplitAny(fields, " \t", StringSplitOptions.RemoveEmptyEntries);
        if (count >= 4 && IsTime(line[fields[2]]) && IsTime(line[fields[3]]))
        {
            return (IsCtm(head, line, fields[..count]) ? InputFormat.Ctm : InputFormat.Text, lineEnd >= 0 && count > 6);
        }

        if (head.Count('\n') > 1 && CtmLines().IsMatch(head))
        {
            return (InputFormat.Ctm, true);
        }

        // A cue number, a CTM line and a cue's times all begin as speech might.
        var mayBeCue = !line.Trim().ContainsAnyExceptInRange('0', '9') && head.Trim().Count('\n') < 2 && head.Length < 40;
        return (InputFormat.Text, !mayBeCue && (lineEnd >= 0 || count > 3));
    }

    // "the code 4 4 nine" is speech. Whole numbers pass for times only when a second line has the same file name.
    private static bool IsCtm(ReadOnlySpan<char> head, ReadOnlySpan<char> line, ReadOnlySpan<Range> fields)
    {
        var repeatsName = head[line.Length..].TrimStart().StartsWith(line[..(fields[0].End.Value + 1)]);
        var hasFractions = line[fields[2]].ContainsAny('.', ',') && line[fields[3]].ContainsAny('.', ',');
        var hasChannel = line[fields[1]] is [(>= 'A' and <= 'Z') or (>= '0' and <= '9')];
        var hasConfidence = fields.Length > 5 && (IsTime(line[fields[5]]) || line[fields[5]] is "NA");
        return fields.Length <= 9 && (repeatsName ? hasFractions || hasChannel : hasFractions && (hasChannel || hasConfidence));
    }

    private static bool IsTime(ReadOnlySpan<char> field) => field is "*" || Times.TryParseNumber(field, out _);

    private static void RefuseOthers(ReadOnlySpan<char> head, TextSource source)
    {
        var controls = 0;
        foreach (var c in head)
        {
            controls += char.IsControl(c) && !char.IsWhiteSpace(c) && c != '\e' ? 1 : 0;
        }

        // Random bytes are one tenth control characters; text has a stray one at most.
        var kind = controls > 2 && controls > head.Length / 50 ? "binary data"
            : head.StartsWith("%PDF-") ? "a PDF file"
            : head.StartsWith(@"{\rtf") ? "an RTF file"
            : head.StartsWith("[Script Info]") ? "an ASS subtitle file"
            : head.StartsWith("File type = \"ooTextFile") ? "a Praat file"
            : head is ['<', ..] && Markup().IsMatch(head) ? "XML or HTML"
            : head.ContainsAny('\t', ',', ';') && Table().IsMatch(head) ? "a table"
            : head.Contains('"') && JsonMember().IsMatch(head) ? "JSON that is damaged or has other text before it"
            : null;
        if (kind is not null)
        {
            throw source.Error($"This is {kind}, not a transcript in a known format.");
        }
    }

    [GeneratedRegex(@"\A\s*\[\s*[\[{""\d]|\A\s*-?[\d.]+\s*,")]
    private static partial Regex NestedArray();

    // A cue's times on one of the first lines, even with a damaged arrow, or a cue number and then the start of a time.
    [GeneratedRegex(@"\A(?:.*\n\s*){0,3}?\[?\d+:\d\d(?::\d\d)?(?:[.,:]\d+)?[ \t]*[-–—]+[ \t]*>|\A\d+\s*\n\s*\d+:\d\d:\d\d[.,]")]
    private static partial Regex CueTiming();

    // Two lines of one recording, after a title or a damaged line.
    [GeneratedRegex(@"\A(?:.*\n){1,5}?(\S+)[ \t]+\S+(?:[ \t]+\d+\.\d+){2}[ \t].*\n\s*\1[ \t]+\S+(?:[ \t]+\d+\.\d+){2}[ \t]")]
    private static partial Regex CtmLines();

    [GeneratedRegex(@"\A<(?:\?xml|!doctype|!--|(?:html|head|body|tt|sami|transcript|timedtext)[\s>])", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    // CoNLL rows; a header with a column of times; the times of an SBV cue.
    [GeneratedRegex(
        @"\A(?:#.*\n)*\d+(?:-\d+)?(?:\t[^\t\n]+){7}|\A(?:""?\w+""?[\t,;])*""?start\w*""?[\t,;]""?\w|\A\d+:\d\d:\d\d\.\d+,\d+:",
        RegexOptions.IgnoreCase)]
    private static partial Regex Table();

    [GeneratedRegex(@"\A[^{\[](?s:.*?)""\w+""\s*:\s*(?:[\[{]|(?:""[^""\n]*""|[\d.]+|true|false|null)\s*(?:,\s*""\w+""\s*:|\}))")]
    private static partial Regex JsonMember();
}
