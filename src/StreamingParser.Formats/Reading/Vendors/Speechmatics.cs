namespace StreamingParser.Formats.Reading.Vendors;

/// <summary>Speechmatics' json-v2. An entity's spoken and written forms repeat its own content.</summary>
internal sealed class Speechmatics : JsonShape
{
    public override InputFormat Format => InputFormat.Speechmatics;

    public static bool IsClosingMark(Json result) => result["type"].Is("punctuation") && !result["attaches_to"].Is("next") && !result["attaches_to"].Is("none");

    public static List<Word> Words(IEnumerable<Json> results, string? channel = null)
    {
        var (words, joinsNext) = (new WordList(), false);
        foreach (var result in results.Where(result => !result["type"].Is("speaker_change")))
        {
            var best = result["alternatives"].First;
            var text = best["content"].RequiredText;
            if (result["attaches_to"].Is("next"))
            {
                words.Open(text);
            }
            else if (joinsNext || IsClosingMark(result))
            {
                words.Attach(text, joinsNext ? result["end_time"].Seconds : null);
            }
            else
            {
                // UU is the label when speakers were not told apart.
                var speaker = best["speaker"].Is("UU") ? null : best["speaker"].Speaker;
                var label = string.Join(' ', ((string?[])[result["channel"].Text ?? channel, speaker]).OfType<string>());
                words.Add(text, result["start_time"].Seconds, result["end_time"].Seconds, label);
            }

            joinsNext = result["attaches_to"].Is("both");
        }

        return words.ToList();
    }

    public override bool Matches(Json value) => !value["message"].Exists && value["results"] is { IsArray: true } results
        && (results.First["alternatives"].First["content"].Exists || (!results.HasItems && (value["job"] | value["format"]).Exists));

    // Channels are interleaved, and a mark belongs to the last word of its own.
    public override IEnumerable<TranscriptEntry> Read(Json value) =>
        Turns.Add(value["results"].Items.GroupBy(result => result["channel"].Text).SelectMany(channel => Words(channel)));
}
