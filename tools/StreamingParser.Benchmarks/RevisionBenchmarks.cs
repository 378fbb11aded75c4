using BenchmarkDotNet.Attributes;
using StreamingParser.Models.English;

namespace StreamingParser.Benchmarks;

/// <summary>A partial result of which only the last words are revised, with the interim text that follows from it.</summary>
public class RevisionBenchmarks
{
    private ParseStream _stream = null!;
    private SpeechUpdate[] _versions = [];
    private int _turn;

    [Params(20, 200)]
    public int Partial { get; set; }

    [Params(1, 4, 16)]
    public int Changed { get; set; }

    [GlobalSetup]
    public void Open()
    {
        var words = Workload.Words(Partial + Changed);
        _stream = EnglishModels.Default.OpenStream();
        _versions = [SpeechUpdate.Partial(words[..Partial]), SpeechUpdate.Partial([.. words[..(Partial - Changed)], .. words[Partial..]])];
    }

    [Benchmark]
    public int Revision() => _stream.Push(_versions[_turn ^= 1]).Count + _stream.TakeInterims().Count;
}
