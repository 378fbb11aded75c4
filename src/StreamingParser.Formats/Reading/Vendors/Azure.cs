namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Azure AI Speech: batch and fast transcription, and the results of its SDK and of its REST API for short audio.</summary>
internal sealed class Azure : JsonShape
{
    private readonly LiveResults live;

    public Azure() => live = new(Turns);

    public override InputFormat Format => InputFormat.Azure;

    public override bool Matches(Json value) => IsResult(value) || IsHypothesis(value)
        || (value["recognizedPhrases"] | value["AudioFileResults"] | value["SegmentResults"]).IsArray
        || (value["phrases"].IsArray && (value["combinedPhrases"] | value["phrases"].First["offsetMilliseconds"]).Exists);

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var words = new WordList();
        if (IsResult(value) || IsHypothesis(value))
        {
            return live.Add(new(Add(words, value, null, Ticks).ToList(), IsPartial: !IsResult(value)));
        }

        // The first version of fast transcription counts milliseconds under the names that are ticks elsewhere.
        Func<Json, double?> bare = value["phrases"].IsArray ? time => time.Milliseconds : Ticks;
        var files = value["AudioFileResults"].Items.DefaultIfEmpty(value).ToList();
        foreach (var (number, file) in files.Index())
        {
            var phrases = (file["recognizedPhrases"] | file["phrases"] | file["SegmentResults"]).Items.ToList();
            var hasChannels = Varies(phrases, "channel");
            foreach (var phrase in phrases.OrderBy(phrase => Start(phrase, bare)))
            {
                Add(words, phrase, files.Count > 1 ? $"{number}" : hasChannels ? phrase["channel"].Text : null, bare);
            }
        }

        return Turns.Add(words.ToList());
    }

    private static bool IsResult(Json value) => (value["RecognitionStatus"] | value["NBest"] | value["DisplayText"]).Exists;

    private static bool IsHypothesis(Json value) => value["Text"].IsText && value["Offset"].Exists && value["Duration"].Exists && value["Id"].IsText;

    private static double? Ticks(Json time) => time.Ticks;

    private static double? Start(Json item, Func<Json, double?> bare) => item["offsetInTicks"].Ticks ?? item["offsetMilliseconds"].Milliseconds ?? bare(item["offset"]);

    private static Word ToWord(Json item, string text, Func<Json, double?> bare) => new(text)
    {
        Start = Start(item, bare),
        End = Start(item, bare) + (item["durationInTicks"].Ticks ?? item["durationMilliseconds"].Milliseconds ?? bare(item["duration"])),
    };

    // The first alternative is the one shown, though not always the most confident. Its plain words are lexical: "twenty", not "20".
    private static WordList Add(WordList words, Json phrase, string? channel, Func<Json, double?> bare)
    {
        var best = phrase["nBest"].First | phrase;
        var text = ((Json[])[best["display"], phrase["DisplayText"], best["text"], best["lexical"]]).Select(form => form.Text).FirstOrDefault(form => form?.Length > 0);
        var items = (best["displayWords"].HasItems ? best["displayWords"] : best["words"]).Items;
        var speaker = phrase["speaker"] | phrase["SpeakerId"];
        return words.AddPhrase(
            ToWord(phrase, text ?? "", bare) with { Speaker = Label(channel, speaker.Is("Unknown") ? null : speaker.Speaker) },
            [.. items.Select(item => ToWord(item, (item["displayText"] | item["text"] | item["word"]).RequiredText, bare))]);
    }
}
