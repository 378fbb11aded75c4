namespace StreamingParser.Formats.Tests.Support;

/// <summary>A stream that cannot seek, and gives a few bytes at a time.</summary>
internal sealed class Pipe(byte[] bytes, int chunk) : MemoryStream(bytes)
{
    private readonly TaskCompletionSource closed = new();

    /// <summary>Whether a read after the last byte waits until the stream is disposed, as on a live pipe.</summary>
    public bool StaysOpen { get; init; }

    public override bool CanSeek => false;

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = base.Read(buffer, offset, Math.Min(count, chunk));
        if (read == 0 && StaysOpen && !closed.Task.Wait(TimeSpan.FromSeconds(30)))
        {
            throw new TimeoutException("The reader waited for input that it does not need.");
        }

        return read;
    }

    protected override void Dispose(bool disposing)
    {
        closed.TrySetResult();
        base.Dispose(disposing);
    }
}
