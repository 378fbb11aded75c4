namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Speechmatics' real-time messages. A word's full stop often comes in the final after the word's own.</summary>
internal sealed class SpeechmaticsStream : JsonShape
{
    // After this many seconds of silence, no mark is coming.
    private const double MarkWait = 1;

    private readonly LiveResults live;

    public SpeechmaticsStream() => live = new(Turns);

    public override InputFormat Format => InputFormat.Speechmatics;

    public override bool Matches(Json value) => value["message"] is { IsText: true } message
        && message.Text is "AddTranscript" or "AddPartialTranscript" or "EndOfUtterance";

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var results = value["results"].Items.ToList();
        var marks = results.TakeWhile(Speechmatics.IsClosingMark).Select(mark => mark["alternatives"].First["content"].RequiredText).ToList();
        var (metadata, channel) = (value["metadata"], value["channel"].Text);
        var end = metadata["end_time"].Seconds;
        var words = results.Count > 0
            ? Speechmatics.Words(results.Skip(marks.Count), channel)
            : new WordList().Add((metadata["transcript"] | value["transcript"]).Text, metadata["start_time"].Seconds, end, channel ?? "").ToList();
        var endsUtterance = value["message"].Is("EndOfUtterance");
        return live.Add(new(words, IsPartial: value["message"].Is("AddPartialTranscript"))
        {
            Channel = channel ?? "",
            Arrival = end,
            LeadingMarks = string.Concat(marks),
            MayContinue = last => !endsUtterance && char.IsLetterOrDigit(last.Text[^1]) && !(end > last.End + MarkWait),
        });
    }
}
