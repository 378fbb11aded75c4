namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Google Cloud Speech-to-Text, v1 and v2, for a recording or a stream.</summary>
internal sealed class Google : JsonShape
{
    private readonly LiveResults live;

    public Google() => live = new(Turns);

    public override InputFormat Format => InputFormat.Google;

    public override bool Matches(Json value) => Results(value).Any(result => (result["alternatives"].First["transcript"] | result["alternatives"].First["words"]).Exists)
        || (value["totalBilledTime"].Exists && !Results(value).Any());

    public override IEnumerable<TranscriptEntry> Read(Json value)
    {
        var results = Results(value).ToList();
        if (results.Exists(result => (result["isFinal"] | result["final"]).IsTrue || IsPartial(result)))
        {
            return results.GroupBy(IsPartial).SelectMany(group => live.Add(new(Words(group, false, spread: false), IsPartial: group.Key)));
        }

        var hasChannels = Varies(results, "channelTag");
        return Turns.Add(results.GroupBy(result => hasChannels ? result["channelTag"].Text : null).SelectMany(channel => Words(channel, hasChannels, spread: true)));
    }

    // A v2 batch holds the results of each file under the file's address.
    private static IEnumerable<Json> Results(Json value) => value["results"].IsArray
        ? value["results"].Items
        : value["results"].Values.Select(file => (file["inlineResult"]["transcript"] | file["transcript"])["results"]).Where(list => list.IsArray).SelectMany(list => list.Items);

    // The field is left out when false, and the Python client writes a stability of 0 for every result.
    private static bool IsPartial(Json result) => (result["isFinal"] | result["final"]) is var final && (final.IsFalse || (!final.IsTrue && result["stability"].Exists));

    private static List<Word> Words(IEnumerable<Json> results, bool hasChannels, bool spread)
    {
        var all = new List<Word>();
        double? previousEnd = 0;
        foreach (var result in results)
        {
            var (best, words) = (result["alternatives"].First, new WordList());
            var channel = hasChannels ? result["channelTag"].Text : null;
            foreach (var word in best["words"].Items)
            {
                // Protobuf leaves out a zero, and a tag of 0 means no speaker.
                var end = (word["endTime"] | word["endOffset"]).Seconds;
                var start = (word["startTime"] | word["startOffset"]).Seconds ?? (end is null ? null : 0);
                var speaker = word["speakerLabel"].Speaker ?? (word["speakerTag"].Text == "0" ? null : word["speakerTag"].Speaker);
                words.Add(word["word"].RequiredText, start, end, Label(channel, speaker));
            }

            if (words.Count == 0)
            {
                words.Add(best["transcript"].Text, speaker: Label(channel, null));
            }

            var resultEnd = (result["resultEndTime"] | result["resultEndOffset"]).Seconds;
            words.FillTimes(0, spread && resultEnd > 0 ? previousEnd : null, spread && resultEnd > 0 ? resultEnd : null);
            previousEnd = resultEnd ?? previousEnd;
            var next = words.ToList();
            all.RemoveRange(0, best["words"].HasItems && Restates(next, all, best["transcript"].Text) ? all.Count : 0);
            all.AddRange(next);
        }

        return all;
    }

    // With speakers told apart, a result lists every word from the start of the audio again.
    private static bool Restates(List<Word> next, List<Word> before, string? transcript) =>
        before.Count > 0 && next is [{ Speaker.Length: > 0 }, ..]
        && Alignment.Letters(next[0].Text) == Alignment.Letters(before[0].Text)
        && ((next[0].End is not null && next[0].End == before[0].End) || next.Count > (transcript ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).Length);
}
