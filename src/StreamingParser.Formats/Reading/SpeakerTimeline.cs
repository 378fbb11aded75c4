namespace StreamingParser.Formats.Reading;

/// <summary>Who spoke when, for the formats that list speakers apart from the words.</summary>
internal sealed class SpeakerTimeline
{
    private readonly double[] starts;
    private readonly string?[] speakers;

    public SpeakerTimeline(IEnumerable<(double? Start, string? Speaker)> stretches)
    {
        var sorted = stretches.Where(stretch => stretch.Start is not null).OrderBy(stretch => stretch.Start).ToArray();
        starts = Array.ConvertAll(sorted, stretch => stretch.Start!.Value);
        speakers = Array.ConvertAll(sorted, stretch => stretch.Speaker);
    }

    public string? At(double? time)
    {
        if (time is null || starts.Length == 0)
        {
            return null;
        }

        var found = Array.BinarySearch(starts, time.Value);
        return speakers[found >= 0 ? found : Math.Max(0, ~found - 1)];
    }
}
