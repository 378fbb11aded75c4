using BenchmarkDotNet.Attributes;
using StreamingParser.Models.English;

namespace StreamingParser.Benchmarks;

/// <summary>Turns of 20 words, with and without grammar repair.</summary>
public class GrammarBenchmarks
{
    private const int TurnWords = 20;
    private const int Turns = 100;

    private ParseStream _stream = null!;
    private SpeechUpdate[] _turns = [];

    [Params(false, true)]
    public bool Repairs { get; set; }

    [GlobalSetup]
    public void Open()
    {
        _turns = [.. Workload.Words(Turns * TurnWords).Chunk(TurnWords).Select(words => new SpeechUpdate { Words = words, EndsTurn = true })];
        _stream = EnglishModels.Default.OpenStream(new() { SecondPasses = Repairs ? [EnglishGrammar.Repair] : [] });
    }

    [Benchmark(OperationsPerInvoke = Turns)]
    public int Turn() => _turns.Sum(turn => _stream.Push(turn).Count);
}
