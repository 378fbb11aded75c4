namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>AssemblyAI's transcript, its sentences or paragraphs, and the segments of its first API. Times are in milliseconds.</summary>
internal sealed class AssemblyAI : JsonShape
{
    private static readonly string[] OwnNames = ["audio_url", "audio_src_url", "acoustic_model", "audio_duration"];

    public override InputFormat Format => InputFormat.AssemblyAI;

    /// <summary>Adds the words of a transcript, an utterance, a sentence or a streaming result.</summary>
    public static WordList Add(WordList words, Json phrase, bool hasChannels = false)
    {
        var speaker = Speaker(phrase, hasChannels);
        foreach (var word in phrase["words"].Items)
        {
            words.Add(word["text"].RequiredText, word["start"].Milliseconds, word["end"].Milliseconds, Speaker(word, hasChannels) ?? speaker ?? "");
        }

        var (start, end) = ((phrase["start"] | phrase["audio_start"]).Milliseconds, (phrase["end"] | phrase["audio_end"]).Milliseconds);
        return phrase["words"].HasItems ? words : words.Add((phrase["text"] | phrase["transcript"]).Text, start, end, speaker ?? "");
    }

    public override bool Matches(Json value)
    {
        var first = Phrases(value).First;
        var hasOwnName = OwnNames.Any(name => value[name].Exists) || (value["id"].Exists && value["status"].Is("completed"));
        return IsWord(value["words"].First)
            || (IsWord(value) && value["confidence"].Exists && !value["words"].Exists && !value["seek"].Exists)
            || ((IsWord(first) || IsWord(first["words"].First)) && !value["segments"].Exists)
            || (hasOwnName && (value["text"].IsText || first.Exists) && (!value["segments"].Exists || value["status"].Exists));
    }

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        // Utterances repeat the words. They are read instead only where they alone name the speakers.
        var (all, phrases, words) = (value["words"], Phrases(value), new WordList());
        var byPhrase = phrases.HasItems && (!all.HasItems || (!all.First["speaker"].Exists && phrases.First["speaker"].Exists));
        var hasChannels = Varies((byPhrase ? phrases : all).Items, "channel");
        foreach (var phrase in byPhrase ? phrases.Items : [value])
        {
            Add(words, phrase, hasChannels);
        }

        return Turns.Add(words.ToList());
    }

    private static Json Phrases(Json value) => value["utterances"] | value["sentences"] | value["paragraphs"] | value["segments"];

    // Whole numbers tell milliseconds from the seconds of Whisper's like-named members.
    private static bool IsWord(Json item) => item["text"].IsText && item["start"].IsWhole && item["end"].IsWhole && item["end"].Text!.Length > 1;

    private static string? Speaker(Json item, bool hasChannels) =>
        item["speaker"].Speaker ?? (hasChannels && item["channel"].Exists ? Label(item["channel"].Text, null) : null);
}
