using System.Text.Json;

namespace StreamingParser.Cli.Loading;

/// <summary>The result of a run. Its names, in snake case, are those of <c>--format json</c>.</summary>
internal sealed record LoadReport(
    int Streams, double Rate, double Duration, double WordsPerSecond, LoadReport.Latency LatencyMs, LoadReport.WordCounts Words, LoadReport.StreamCounts Outcomes, string? FirstError)
{
    private static readonly JsonSerializerOptions SnakeCase = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public string ToJson() => JsonSerializer.Serialize(this, SnakeCase);

    public string ToText() => $"""
        load        {Streams} streams at {Rate} words a second, measured for {Duration} s
        throughput  {WordsPerSecond} words a second
        latency     {LatencyMs.ToText()}
        words       {Words.Sent} sent, {Words.Received} received, {Words.Abandoned} abandoned in cut streams, {Words.Lost} lost, {Words.Wrong} repeated or changed
        streams     {Outcomes.Closed} closed, {Outcomes.Cut} cut, {Outcomes.Refused} refused, {Outcomes.Failed} failed, {Outcomes.Reconnections} reconnections
        """;

    internal sealed record Latency(long Segments, double? P50, double? P90, double? P99, double? P999, double? Max)
    {
        public string ToText() => Segments == 0 ? "no segment was measured" : $"p50 {P50:F1} ms, p90 {P90:F1}, p99 {P99:F1}, p99.9 {P999:F1}, max {Max:F1}, of {Segments} segments";
    }

    internal sealed record WordCounts(long Sent, long Received, long Abandoned, long Lost, long Wrong);

    internal sealed record StreamCounts(int Closed, int Cut, int Refused, int Failed, int Reconnections);
}
