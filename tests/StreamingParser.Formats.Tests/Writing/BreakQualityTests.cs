using StreamingParser.Formats.Tests.Support;
using StreamingParser.Models.English;
using Xunit.Abstractions;

namespace StreamingParser.Formats.Tests.Writing;

/// <summary>Measures line and cue breaks on Switchboard's annotated trees, against filling each line to the width.</summary>
public class BreakQualityTests(ITestOutputHelper log)
{
    private static readonly string[] NounModifiers = ["det", "predet", "poss", "amod", "nn", "num"];

    [SkippableTheory]
    [InlineData(42)]
    [InlineData(32)]
    public void Annotated_trees_keep_phrases_whole(int width) => Measure(width, document => document, improvement: 5);

    [SkippableTheory]
    [InlineData(42)]
    [InlineData(32)]
    public void The_models_own_trees_keep_phrases_whole(int width) => Measure(width, Parse, improvement: 3);

    private static List<Segment> Parse(List<Segment> gold)
    {
        var stream = EnglishModels.Default.OpenStream();
        return [.. stream.Push(SpeechUpdate.Final([.. gold.SelectMany(segment => segment.Words).Select(word => word.Word)])), .. stream.Complete()];
    }

    private static IEnumerable<string> FillLines(Segment segment, int width)
    {
        var line = "";
        foreach (var word in segment.Words.Where(word => !word.IsRemoved))
        {
            if (line.Length > 0 && line.Length + 1 + word.Display.Length > width)
            {
                yield return line;
                line = "";
            }

            line += (line.Length > 0 ? " " : "") + word.Display;
        }

        yield return line;
    }

    // The words after which a break parts a noun from its article or modifier, or a preposition from its object.
    private static IEnumerable<long> InsidePhrases(Segment gold) =>
        from token in gold.Tokens
        where token.Label == "pobj" || NounModifiers.Contains(token.Label)
        let head = gold.Tokens[token.Head - 1].Word
        from word in gold.Words.Take(Math.Min(head, token.Word)..Math.Max(head, token.Word))
        select word.Index;

    // The last word of each line, but for those that end a segment.
    private static IEnumerable<long> Breaks(List<Segment> segments, IEnumerable<string> lines)
    {
        var kept = segments.SelectMany(segment => segment.Words.Where(word => !word.IsRemoved).Select(word => (word.Index, IsLast: word == segment.Words.Last(each => !each.IsRemoved)))).ToList();
        var count = 0;
        return [.. lines.Where(line => line.Length > 0).Select(line => kept[(count += line.Split(' ').Length) - 1]).Where(word => !word.IsLast).Select(word => word.Index)];
    }

    private void Measure(int width, Func<List<Segment>, List<Segment>> parse, int improvement)
    {
        var (byWidth, byTree) = (new List<bool>(), new List<bool>());
        foreach (var gold in GoldCorpus.ReadDocuments(Surroundings.Data("switchboard/dev.conllu")))
        {
            var (inside, segments) = (gold.SelectMany(InsidePhrases).ToHashSet(), parse(gold));
            byWidth.AddRange(Breaks(segments, segments.SelectMany(segment => FillLines(segment, width))).Select(inside.Contains));
            byTree.AddRange(Breaks(segments, Segments.Cues(new() { LineWidth = width }, segments).SelectMany(cue => cue.Lines)).Select(inside.Contains));
        }

        var (before, after) = (byWidth.Average(bad => bad ? 1.0 : 0), byTree.Average(bad => bad ? 1.0 : 0));
        log.WriteLine($"Inside a phrase: {before:P1} of {byWidth.Count} breaks by width, {after:P1} of {byTree.Count} by the tree.");
        Assert.InRange(after, 0, before / improvement);
    }
}
