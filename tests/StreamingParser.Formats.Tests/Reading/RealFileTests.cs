using System.Globalization;
using StreamingParser.Formats.Tests.Support;

namespace StreamingParser.Formats.Tests.Reading;

public class RealFileTests
{
    [SkippableFact]
    public void Each_file_has_the_words_that_its_source_lists()
    {
        var folder = Surroundings.Data("transcripts");
        Assert.All(File.ReadLines(Path.Combine(folder, "sources.tsv")).Skip(1).Select(line => line.Split('\t')), row =>
        {
            using var file = File.OpenRead(Path.Combine(folder, row[0]));
            var words = Transcripts.Words(file);
            Assert.Equal((row[0], int.Parse(row[6], CultureInfo.InvariantCulture)), (row[0], words.Count));

            // A CTM file's channels are interleaved.
            var opening = words.Where(word => row[1] != "ctm" || word.Speaker is "" or "A").Take(8).Select(word => word.Text);
            Assert.Equal(row[7].Split(' ').Select(Letters), opening.Select(Letters));
        });
    }

    private static string Letters(string word) => string.Concat(word.Where(char.IsLetterOrDigit));
}
