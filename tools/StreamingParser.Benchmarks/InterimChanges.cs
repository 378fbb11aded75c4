using StreamingParser.Formats;
using StreamingParser.Models.English;

namespace StreamingParser.Benchmarks;

/// <summary>How often a word that a caption showed is then taken back. Changes of capitals and punctuation do not count.</summary>
internal static class InterimChanges
{
    public static void Report(string[] transcripts, TextWriter output)
    {
        foreach (bool isVerbatim in (bool[])[true, false])
        {
            var counts = transcripts.Select(path => Count(path, isVerbatim ? new() { Remove = [] } : new())).ToList();
            double words = counts.Sum(count => count.Words) / 100.0;
            output.WriteLine($"{(isVerbatim ? "Removing nothing" : "Cleaning")}: for every 100 words, {counts.Sum(count => count.TakenBack) / words:F2} "
                + $"shown words are taken back, {counts.Sum(count => count.Stable) / words:F2} of them stable ones");
        }
    }

    private static (int Words, int TakenBack, int Stable) Count(string path, ParseOptions options)
    {
        using var file = File.OpenRead(path);
        var stream = EnglishModels.Default.OpenStream(options);
        (int words, int takenBack, int stable) = (0, 0, 0);
        var shown = new Interim { Text = "" };
        foreach (var update in TranscriptReader.Read(file).SelectMany(entry => WordByWord(entry.Update)))
        {
            var segments = stream.Push(update);
            var next = stream.TakeInterims() is [.., var changed] ? changed : segments.Count > 0 ? new() { Text = "" } : shown;
            string[] now = WordsOf(string.Join(' ', segments.Select(segment => segment.Text).Append(next.Text)));
            words += segments.Sum(segment => segment.Words.Count);
            takenBack += Missing(WordsOf(shown.Text), now);
            stable += Missing(WordsOf(shown.Text[..shown.StableLength]), now);
            shown = next;
        }

        return (words, takenBack, stable);
    }

    private static IEnumerable<SpeechUpdate> WordByWord(SpeechUpdate update) =>
        update is { IsPartial: false, Words: [{ Start: null }, ..] words } ? words.Select(word => SpeechUpdate.Final(word)) : [update];

    private static string[] WordsOf(string text) => [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Text.Spelling.KeyOf)];

    private static int Missing(string[] before, string[] after) =>
        before.CountBy(word => word).Sum(same => Math.Max(0, same.Value - after.Count(word => word == same.Key)));
}
