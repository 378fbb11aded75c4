namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Deepgram's result for a recording. Its paragraphs and utterances repeat the channels' words.</summary>
internal sealed class Deepgram : JsonShape
{
    public override InputFormat Format => InputFormat.Deepgram;

    /// <summary>Adds the words of an alternative or an utterance.</summary>
    public static WordList Add(WordList words, Json phrase, string? channel, double? start = null, double? end = null)
    {
        foreach (var word in phrase["words"].Items)
        {
            var text = (word["punctuated_word"] | word["word"]).RequiredText;
            words.Add(text, word["start"].Seconds, word["end"].Seconds, Label(channel, word["speaker"].Speaker));
        }

        return phrase["words"].HasItems ? words : words.Add(phrase["transcript"].Text, start, end, Label(channel, phrase["speaker"].Speaker));
    }

    public override bool Matches(Json value) => value["results"]["channels"].IsArray || value["results"]["utterances"].IsArray;

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var words = new WordList();
        var channels = value["results"]["channels"].Items.ToList();
        foreach (var (number, channel) in channels.Index())
        {
            Add(words, channel["alternatives"].Required.First, channels.Count > 1 ? $"{number}" : null);
        }

        var utterances = words.Count > 0 ? [] : value["results"]["utterances"].Items.ToList();
        var hasChannels = Varies(utterances, "channel");
        foreach (var utterance in utterances)
        {
            Add(words, utterance, hasChannels ? utterance["channel"].Text : null, utterance["start"].Seconds, utterance["end"].Seconds);
        }

        return Turns.Add(words.ToList());
    }
}
