namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Vosk's results, partial and final. A bare <c>{"text"}</c> from any other recogniser reads the same.</summary>
internal sealed class Vosk : JsonShape
{
    private static readonly string[] OtherShapes = ["segments", "chunks", "words", "start", "timestamp", "offset", "message", "speaker"];

    private readonly LiveResults live;

    public Vosk() => live = new(Turns);

    public override InputFormat Format => InputFormat.Vosk;

    public override bool Matches(Json value) => value["partial"].IsText
        || value["result"].First["word"].IsText
        || value["alternatives"].First["text"].IsText
        || (value["text"].IsText && !OtherShapes.Any(name => value[name].Exists));

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var (best, isPartial, words) = (value["alternatives"].First | value, value["partial"].IsText, new WordList());
        foreach (var word in (isPartial ? best["partial_result"] : best["result"]).Items)
        {
            words.Add(word["word"].RequiredText, word["start"].Seconds, word["end"].Seconds);
        }

        var isTimed = words.Count > 0;
        if (!isTimed)
        {
            words.Add((isPartial ? best["partial"] : best["text"]).Text);
        }

        // Vosk gives a final result when the speaker stops. Without times, nothing else would show that pause.
        var entries = live.Add(new(words.ToList(), isPartial));
        return isPartial || isTimed || words.Count == 0 ? entries : entries.Append(Turns.End());
    }
}
