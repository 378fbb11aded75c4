namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Deepgram's live messages: <c>Results</c>, and the <c>TurnInfo</c> of its Flux models.</summary>
internal sealed class DeepgramStream : JsonShape
{
    private readonly LiveResults live;

    public DeepgramStream() => live = new(Turns);

    public override InputFormat Format => InputFormat.Deepgram;

    public override bool Matches(Json value) => value["channel"]["alternatives"].IsArray || value["type"].Is("TurnInfo");

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        if (value["type"].Is("TurnInfo"))
        {
            var ends = value["event"].Is("EndOfTurn");
            var turn = live.Add(new(Deepgram.Add(new(), value, null).ToList(), !ends) { Arrival = value["audio_window_end"].Seconds });
            return ends ? turn.Append(Turns.End()) : turn;
        }

        // The channel's number, and how many there are.
        var index = value["channel_index"].Items.Select(item => item.Text).ToList();
        var channel = index is [var number, not "1"] ? number : null;
        var (start, end) = (value["start"].Seconds, value["start"].Seconds + value["duration"].Seconds);
        var words = Deepgram.Add(new(), value["channel"]["alternatives"].First, channel, start, end);
        return live.Add(new(words.ToList(), value["is_final"].IsFalse) { Channel = channel ?? "", Arrival = end });
    }
}
