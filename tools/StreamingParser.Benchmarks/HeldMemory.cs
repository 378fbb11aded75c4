using System.Diagnostics;

namespace StreamingParser.Benchmarks;

/// <summary>What open streams keep alive, and whether a very long one grows or slows. BenchmarkDotNet measures neither.</summary>
internal static class HeldMemory
{
    private const int Streams = 200;
    private const int WordsPerStream = 1000;

    public static void Report(TextWriter output)
    {
        var words = Workload.Words(Streams * WordsPerStream);
        foreach (string name in (string[])["default", "fast"])
        {
            var clock = Stopwatch.StartNew();
            var model = Workload.ModelNamed(name);
            long before = GC.GetTotalMemory(forceFullCollection: true);
            var open = words.Chunk(WordsPerStream).Select(own => Fed(model.OpenStream(), own)).ToList();
            output.WriteLine($"{name}: {(GC.GetTotalMemory(forceFullCollection: true) - before) / open.Count / 1024} KB held by a stream after {WordsPerStream} words");
            GC.KeepAlive(open);
            foreach (int count in (int[])[100_000, 1_000_000])
            {
                var random = new Random(1);
                before = GC.GetTotalMemory(forceFullCollection: true);
                clock.Restart();
                var stream = Fed(model.OpenStream(), Enumerable.Range(0, count).Select(_ => words[random.Next(words.Length)]));
                double seconds = clock.Elapsed.TotalSeconds;
                output.WriteLine($"{name}: {count} words in random order take {seconds:F2} s and leave {(GC.GetTotalMemory(forceFullCollection: true) - before) / 1024} KB held");
                GC.KeepAlive(stream);
                GC.KeepAlive(open);
            }
        }
    }

    private static ParseStream Fed(ParseStream stream, IEnumerable<Word> words)
    {
        foreach (var word in words)
        {
            stream.Add(word);
        }

        return stream;
    }
}
