namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>AssemblyAI's streaming messages: <c>Turn</c>, and the older partial and final transcripts.</summary>
internal sealed class AssemblyAIStream : JsonShape
{
    private readonly LiveResults live;
    private string? endedTurn;

    public AssemblyAIStream() => live = new(Turns);

    public override InputFormat Format => InputFormat.AssemblyAI;

    public override bool Matches(Json value) =>
        value["turn_order"].Exists || value["message_type"].Is("PartialTranscript") || value["message_type"].Is("FinalTranscript");

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        // A turn that has ended comes once more, with capitals and marks.
        var turn = value["turn_order"].Text;
        if (turn is not null && turn == endedTurn)
        {
            return [];
        }

        var isFinal = value["end_of_turn"].IsTrue || value["message_type"].Is("FinalTranscript");
        endedTurn = isFinal ? turn : null;
        return live.Add(new(AssemblyAI.Add(new(), value).ToList(), !isFinal));
    }
}
