using StreamingParser.Models.English;

namespace StreamingParser.Benchmarks;

/// <summary>The words to measure on: those of the text file that BENCHMARK_TEXT names, or the sample's over and over.</summary>
internal static class Workload
{
    public static ParserModel ModelNamed(string name) => name == "fast" ? EnglishModels.Fast : EnglishModels.Default;

    public static Word[] Words(int count)
    {
        using var text = new StreamReader(Environment.GetEnvironmentVariable("BENCHMARK_TEXT") is { } path
            ? File.OpenRead(path)
            : typeof(Workload).Assembly.GetManifestResourceStream("speech.txt")!);
        var words = EnglishModels.Default.SplitWords(text.ReadToEnd());
        return [.. Enumerable.Range(0, count).Select(at => new Word(words[at % words.Count]))];
    }
}
