namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Amazon Transcribe's result for a recording. With channels it holds every word twice.</summary>
internal sealed class Amazon : JsonShape
{
    public override InputFormat Format => InputFormat.Amazon;

    public override bool Matches(Json value) =>
        (value["results"]["transcripts"] | value["results"]["items"]).IsArray || value["Transcript"].First["BeginOffsetMillis"].Exists;

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var (results, words) = (value["results"], new WordList());
        var labels = results["speaker_labels"].IsArray ? results["speaker_labels"].Items : [results["speaker_labels"]];
        var speakers = new SpeakerTimeline(
            labels.SelectMany(label => label["segments"].Items)
                .SelectMany(segment => segment["items"].Items.DefaultIfEmpty(segment)
                    .Select(item => (item["start_time"].Seconds, (item["speaker_label"] | segment["speaker_label"]).Speaker))));

        var channels = results["channel_labels"]["channels"].Items.ToList();
        foreach (var channel in channels.DefaultIfEmpty(results))
        {
            AddItems(words, channel["items"], channels.Count > 1 ? channel["channel_label"].Text : null, speakers);
        }

        if (words.Count == 0)
        {
            AddPhrases(words, value);
        }

        return Turns.Add(words.ToList());
    }

    private static void AddItems(WordList words, Json items, string? channel, SpeakerTimeline speakers)
    {
        foreach (var item in items.Items)
        {
            var (text, start) = (item["alternatives"].First["content"].RequiredText, item["start_time"].Seconds);
            if (item["type"].Is("punctuation"))
            {
                words.Attach(text);
            }
            else
            {
                var speaker = channel ?? item["speaker_label"].Speaker ?? speakers.At(start) ?? item["channel_label"].Text;
                words.Add(text, start, item["end_time"].Seconds, speaker ?? "");
            }
        }
    }

    // A result without items, or the turns of Call Analytics.
    private static void AddPhrases(WordList words, Json value)
    {
        var results = value["results"];
        foreach (var phrase in (results["audio_segments"].HasItems ? results["audio_segments"] : results["transcripts"]).Items)
        {
            words.Add(phrase["transcript"].RequiredText, phrase["start_time"].Seconds, phrase["end_time"].Seconds, phrase["speaker_label"].Speaker ?? "");
        }

        foreach (var turn in value["Transcript"].IsArray ? value["Transcript"].Items : [])
        {
            words.AddPhrase(ToWord(turn) with { Speaker = turn["ParticipantRole"].Speaker ?? "" }, [.. turn["Items"].Items.Select(ToWord)]);
        }
    }

    private static Word ToWord(Json item) =>
        new(item["Content"].RequiredText) { Start = item["BeginOffsetMillis"].Milliseconds, End = item["EndOffsetMillis"].Milliseconds };
}
