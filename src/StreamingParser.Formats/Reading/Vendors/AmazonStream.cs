namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Amazon Transcribe's <c>TranscriptEvent</c>, or one of its results alone.</summary>
internal sealed class AmazonStream : JsonShape
{
    private readonly LiveResults live;
    private string? firstChannel;

    public AmazonStream() => live = new(Turns);

    public override InputFormat Format => InputFormat.Amazon;

    public override bool Matches(Json value) =>
        value["Transcript"]["Results"] is { IsArray: true, HasItems: false } || Results(value).FirstOrDefault()["IsPartial"] is { IsTrue: true } or { IsFalse: true }
        && Results(value).First()["Alternatives"].IsArray;

    public override IEnumerable<TranscriptEntry> Read(Json value) => Results(value).SelectMany(ReadResult);

    private static IEnumerable<Json> Results(Json value) => (value["Transcript"]["Results"] | value["Results"]) is { IsArray: true } results ? results.Items : [value];

    private IEnumerable<TranscriptEntry> ReadResult(Json result)
    {
        // Mono audio has a channel id too, so the first channel goes without a label.
        var channel = result["ChannelId"].Text ?? "";
        var label = channel == (firstChannel ??= channel) ? "" : channel;
        var (best, words) = (result["Alternatives"].First, new WordList());
        foreach (var item in best["Items"].Items)
        {
            var type = item["Type"] | item["item_type"];
            if (type.Is("punctuation"))
            {
                words.Attach(item["Content"].RequiredText);
            }
            else if (!type.Is("speaker-change"))
            {
                words.Add(item["Content"].RequiredText, item["StartTime"].Seconds, item["EndTime"].Seconds, item["Speaker"].Speaker ?? label);
            }
        }

        if (words.Count == 0)
        {
            words.Add(best["Transcript"].Text, result["StartTime"].Seconds, result["EndTime"].Seconds, label);
        }

        return live.Add(new(words.ToList(), result["IsPartial"].IsTrue) { Channel = channel, Arrival = result["EndTime"].Seconds });
    }
}
