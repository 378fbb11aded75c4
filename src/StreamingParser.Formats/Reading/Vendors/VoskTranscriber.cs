namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>What <c>vosk-transcriber</c> writes as JSON: monologues of terms.</summary>
internal sealed class VoskTranscriber : JsonShape
{
    public override InputFormat Format => InputFormat.Vosk;

    public override bool Matches(Json value) => value["monologues"].First["terms"].IsArray;

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var words = new WordList();
        foreach (var monologue in value["monologues"].Items)
        {
            var speaker = monologue["speaker"]["name"] | monologue["speaker"]["id"];
            foreach (var term in monologue["terms"].Required.Items)
            {
                if (term["type"].Is("punctuation"))
                {
                    words.Attach(term["text"].RequiredText);
                }
                else
                {
                    words.Add(term["text"].RequiredText, term["start"].Seconds, term["end"].Seconds, speaker.Is("unknown") ? "" : speaker.Speaker ?? "");
                }
            }
        }

        return Turns.Add(words.ToList());
    }
}
