using System.Globalization;

namespace StreamingParser.Formats.Tests.Support;

/// <summary>Reads a corpus in the training conventions as segments with their annotated trees.</summary>
internal static class GoldCorpus
{
    /// <summary>Each document's segments. Words are numbered through the document.</summary>
    public static IEnumerable<List<Segment>> ReadDocuments(string path) =>
        File.ReadAllText(path).Split("# newdoc", StringSplitOptions.RemoveEmptyEntries).Select(document =>
        {
            var (segments, count) = (new List<Segment>(), 0);
            foreach (var block in document.Split("\n\n", StringSplitOptions.RemoveEmptyEntries))
            {
                segments.Add(Read(block, count));
                count += segments[^1].Words.Count;
            }

            return segments;
        });

    private static Segment Read(string block, int firstIndex)
    {
        var (words, tokens) = (new List<SegmentWord>(), new List<Token>());
        var range = (First: 0, Last: 0);
        foreach (var row in block.Split('\n').Where(line => line is [>= '0' and <= '9', ..]).Select(line => line.Split('\t')))
        {
            if (row[0].Split('-') is [var first, var last])
            {
                range = (Number(first), Number(last));
                continue;
            }

            var misc = row[9].Split('|').Select(item => item.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[^1]);
            var shown = misc.GetValueOrDefault("Cased", row[1]) + misc.GetValueOrDefault("Punct");
            if (Number(row[0]) > range.First && Number(row[0]) <= range.Last)
            {
                words[^1] = words[^1] with { Word = words[^1].Word with { Text = words[^1].Word.Text + row[1] }, Display = words[^1].Display + shown };
            }
            else
            {
                var times = misc.GetValueOrDefault("Time")?.Split('-').Select(time => double.Parse(time, CultureInfo.InvariantCulture)).ToArray();
                words.Add(new() { Index = firstIndex + words.Count, Word = new(row[1]) { Start = times?[0], End = times?[1] }, Display = shown, IsRemoved = misc.ContainsKey("Disfl") });
            }

            tokens.Add(new() { Word = words.Count - 1, Text = row[1], Tag = row[4], Head = Number(row[6]), Label = row[7] });
        }

        return new() { Text = "", Words = words, Tokens = tokens, NextWordIndex = firstIndex + words.Count };
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
