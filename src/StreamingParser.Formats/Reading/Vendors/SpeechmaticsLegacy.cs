namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Speechmatics' v1: <c>words</c> and <c>speakers</c>, each with a name, a time and a duration.</summary>
internal sealed class SpeechmaticsLegacy : JsonShape
{
    public override InputFormat Format => InputFormat.Speechmatics;

    public override bool Matches(Json value) => value["words"].First["name"].IsText && value["words"].First["time"].Exists;

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var speakers = new SpeakerTimeline(value["speakers"].Items.Select(item => (item["time"].Seconds, item["name"].Speaker)));
        var words = new WordList();
        foreach (var word in value["words"].Items)
        {
            var (text, start) = (word["name"].RequiredText, word["time"].Seconds);
            if (text is "." or "," or "?" or "!")
            {
                words.Attach(text);
            }
            else
            {
                words.Add(text, start, start + word["duration"].Seconds, speakers.At(start) ?? "");
            }
        }

        return Turns.Add(words.ToList());
    }
}
