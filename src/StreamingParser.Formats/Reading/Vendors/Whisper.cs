namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>
/// Whisper and what follows it: WhisperX, faster-whisper, whisper-timestamped, OpenAI's API and the Hugging Face pipeline.
/// A segment's text says what the words are, since an item of <c>words</c> may be only part of one.
/// </summary>
internal sealed class Whisper : JsonShape
{
    public override InputFormat Format => InputFormat.Whisper;

    public override bool Matches(Json value) => !value["message"].Exists && (IsSegment(value) || Segments(value) is { IsArray: true } segments
        && (IsSegment(segments.First) || (!segments.HasItems && (value["text"] | value["language"] | value["word_segments"]).Exists)));

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var (words, segments) = (new WordList(), Segments(value));

        // OpenAI's API lists the words of all segments together, without their marks.
        if (!segments.HasItems || (value["words"].HasItems && !segments.First["words"].HasItems))
        {
            var text = segments.HasItems ? string.Join(' ', segments.Items.Select(segment => segment["text"].RequiredText)) : null;
            words.AddPhrase(text is null ? ToWord(value) : new Word(text), Items(value));
        }
        else if (value["chunks"].Exists && value["text"].IsText && !value["segments"].Exists && !segments.First["speaker"].Exists
            && segments.Items.All(chunk => chunk["text"].Text?.Trim().Contains(' ', StringComparison.Ordinal) == false))
        {
            words.AddPhrase(ToWord(value), [.. segments.Items.Select(ToWord)]);
        }
        else
        {
            var speaker = "";
            foreach (var segment in segments.Items)
            {
                var phrase = IsSegment(segment) ? ToWord(segment) : throw new FormatException("A segment has no 'text'.");
                speaker = phrase.Speaker.Length > 0 ? phrase.Speaker : speaker;
                words.AddPhrase(phrase with { Speaker = speaker }, Items(segment));
            }
        }

        return Turns.Add(words.ToList());
    }

    private static Json Segments(Json value) => value["segments"] | value["chunks"] | value["word_segments"];

    private static bool IsSegment(Json value) => (value["text"] | value["word"]).IsText
        || (value["words"].First["word"].IsText && value["words"].First["start"].Exists);

    private static List<Word> Items(Json segment) => [.. segment["words"].Items.Where(item => item.IsObject).Select(ToWord)];

    private static Word ToWord(Json item)
    {
        var range = item["timestamp"].IsArray ? item["timestamp"].Items.ToArray() : [];
        var start = (range.Length == 2 ? range[0] : item["start"]).Seconds;
        var end = (range.Length == 2 ? range[1] : item["end"]).Seconds ?? (start is null ? null : start + item["duration"].Seconds);
        return new Word((item["text"] | item["word"]).Text ?? "") { Start = start, End = end, Speaker = (item["speaker"] | item["speaker_id"]).Speaker ?? "" };
    }
}
