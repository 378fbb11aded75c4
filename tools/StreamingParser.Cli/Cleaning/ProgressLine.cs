using StreamingParser.Cli.Running;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Cleaning;

/// <summary>Shows on a terminal how far a long run has come, unless the results are scrolling past there already.</summary>
internal sealed class ProgressLine : IDisposable
{
    // A run shorter than this shows nothing.
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.5);

    // The line must not wrap, or it could not be redrawn.
    private const int MaxNameLength = 30;

    private readonly StandardStreams streams;
    private readonly int files;
    private readonly ITimer? timer;
    private readonly Lock gate = new();
    private string place = "";
    private long words;
    private bool shown;
    private bool ended;

    public ProgressLine(StandardStreams streams, int files, TimeProvider? clock = null)
    {
        (this.streams, this.files) = (streams, files);
        if (streams.ErrorIsTerminal && !streams.OutputIsTerminal)
        {
            timer = (clock ?? TimeProvider.System).CreateTimer(_ => Draw(), null, Interval, Interval);
        }
    }

    public void Begin(int index, string path)
    {
        var name = PrintableText.OneLine(Path.GetFileName(path));
        name = name[..Math.Min(name.Length, MaxNameLength)];

        // A live input has no end to make progress towards.
        place = path == InputFile.StandardInput ? "" : files > 1 ? $"{name} (file {index + 1} of {files})" : name;
    }

    public void Count(Segment segment) => Interlocked.Add(ref words, segment.Words.Count);

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            ended = true;
            streams.Error.Write(shown ? "\r\e[K" : "");
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (!ended && place.Length > 0)
            {
                shown = true;
                streams.Error.Write($"\r\e[K{place}: {Interlocked.Read(ref words):N0} words done");
            }
        }
    }
}
