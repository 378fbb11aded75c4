namespace StreamingParser.Formats.Reading.Vendors;

/// <summary><c>{"time": 1.2, "final": false, "words": [{"word", "start", "end", "speaker"}]}</c>: an update, spelled out.</summary>
internal sealed class RecogniserLog : JsonShape
{
    public override InputFormat Format => InputFormat.Log;

    public override bool Matches(Json value) => value["final"] is { IsTrue: true } or { IsFalse: true } && (value["words"].Exists || value["text"].IsText);

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var words = new WordList();
        var speaker = value["speaker"].Speaker ?? "";
        foreach (var word in value["words"].Items)
        {
            var text = word.IsText ? word : word["text"] | word["word"];
            words.Add(text.RequiredText, word["start"].Seconds, word["end"].Seconds, word["speaker"].Speaker ?? speaker);
        }

        if (words.Count == 0)
        {
            words.Add(value["text"].Text, speaker: speaker);
        }

        return [new(new SpeechUpdate { Words = words.ToList(), IsPartial = value["final"].IsFalse }) { Arrival = value["time"].Seconds }];
    }
}
