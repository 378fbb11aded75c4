namespace StreamingParser.Formats.Reading;

/// <summary>
/// Turns a streaming recogniser's results into updates. A result replaces only its own channel's partial words, where an
/// update replaces everyone's.
/// </summary>
internal sealed class LiveResults(Turns turns)
{
    private readonly Dictionary<string, Channel> channels = [];

    public IEnumerable<TranscriptEntry> Add(Result result)
    {
        if (!channels.TryGetValue(result.Channel, out var channel))
        {
            channel = channels[result.Channel] = new Channel();
        }

        var words = channel.Finals.Without(result.Words);
        if (!result.IsPartial)
        {
            channel.Finals.Remember(words);
        }

        if (channel.Held is { } held)
        {
            words = [held.Text.Length + result.LeadingMarks.Length <= Word.MaxLength ? held with { Text = held.Text + result.LeadingMarks } : held, .. words];
        }

        var entries = new List<TranscriptEntry>();
        if (result.IsPartial)
        {
            channel.Partial = words;
        }
        else
        {
            channel.Held = words is [.., var last] && result.MayContinue(last) ? last : null;
            channel.Partial = channel.Held is null ? [] : [channel.Held];
            entries.AddRange(turns.Add(words.SkipLast(channel.Partial.Count)).DefaultIfEmpty(new(SpeechUpdate.Final())));
        }

        if (result.IsPartial || channels.Values.Any(other => other.Partial.Count > 0))
        {
            entries.Add(new(SpeechUpdate.Partial([.. channels.Values.SelectMany(other => other.Partial)])));
        }

        var arrival = result.Arrival ?? words.LastOrDefault()?.End;
        return entries.Select(entry => entry with { Arrival = arrival });
    }

    /// <summary>The words since the channel's last final result.</summary>
    public sealed record Result(List<Word> Words, bool IsPartial)
    {
        public string Channel { get; init; } = "";

        /// <summary>How far into the audio the recogniser was.</summary>
        public double? Arrival { get; init; }

        /// <summary>Marks that belong to the last word of the result before.</summary>
        public string LeadingMarks { get; init; } = "";

        /// <summary>Whether a final word may yet get its mark from the next result, and so must stay partial until then.</summary>
        public Func<Word, bool> MayContinue { get; init; } = _ => false;
    }

    private sealed class Channel
    {
        public RecentFinals Finals { get; } = new();

        public List<Word> Partial { get; set; } = [];

        public Word? Held { get; set; }
    }
}
