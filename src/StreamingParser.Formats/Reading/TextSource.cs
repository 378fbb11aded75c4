using System.Diagnostics;

namespace StreamingParser.Formats.Reading;

/// <summary>A stream's text, with every line break as <c>\n</c> and no byte-order marks. It never waits for more than it needs.</summary>
internal sealed class TextSource(Stream stream)
{
    private const int ChunkBytes = 1 << 16;

    // A fault this near the start means that the input is no text at all, so none of it is given out.
    private const int ProbeChars = 4096;

    // How long a pipe has to show what it holds: ample for "cat file |", and less than a pause in speech.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly TextDecoder decoder = new();
    private readonly ColourCodes colourCodes = new();
    private readonly byte[] bytes = new byte[ChunkBytes];
    private readonly char[] decoded = new char[ChunkBytes + 2];
    private char[] chars = new char[2 * ChunkBytes];
    private int start;
    private int end;
    private int heldBytes;
    private int carriageReturns;
    private long charsSeen;
    private long firstArrival;
    private bool atEnd;
    private string? fault;
    private Task<int>? pendingRead;

    /// <summary>The line of the next character, from 1.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>The text that has arrived and has not been read.</summary>
    public ReadOnlySpan<char> Buffered => chars.AsSpan(start, end - start);

    public static InvalidDataException Error(long line, string message) => new($"line {line}: {message}");

    public InvalidDataException Error(string message) => Error(Line, message);

    public void Advance(int count)
    {
        Line += Buffered[..count].Count('\n');
        start += count;
    }

    /// <summary>Waits for more text. False at the end of the input.</summary>
    public bool Fill() => Fill(patiently: true);

    /// <summary>As <see cref="Fill()"/>, but also false when a pipe has had its time to show what it holds.</summary>
    public bool FillSoon() => Fill(patiently: stream.CanSeek || Buffered.IsWhiteSpace());

    /// <summary>Whether all of the input is at hand: a file, or a pipe that ends at once.</summary>
    public bool IsWhole()
    {
        while (!stream.CanSeek && fault is null && Buffered.Length < Limits.JsonValueChars / 4 && FillSoon())
        {
            // Each turn buffers more.
        }

        return stream.CanSeek || atEnd;
    }

    public string? ReadLine()
    {
        var searched = 0;
        while (true)
        {
            var found = Buffered[searched..].IndexOf('\n');
            searched = found < 0 ? Buffered.Length : searched + found;
            if (searched > Limits.LineChars)
            {
                throw Error($"The line is longer than the limit of {Limits.LineChars} characters.");
            }

            if (found >= 0 || !Fill())
            {
                var line = found < 0 && searched == 0 ? null : Buffered[..searched].ToString();
                Advance(found < 0 ? searched : searched + 1);
                return line;
            }
        }
    }

    private bool Fill(bool patiently)
    {
        var before = charsSeen;
        while (charsSeen == before && fault is null && !atEnd && ReadBytes(patiently) is { } count)
        {
            atEnd = count == 0;
            var offered = bytes.AsSpan(0, heldBytes + count);
            var (used, written) = decoder.Decode(offered, decoded, atEnd);
            offered[used..].CopyTo(bytes);
            heldBytes = offered.Length - used;
            firstArrival = Buffered.IsWhiteSpace() ? Stopwatch.GetTimestamp() : firstArrival;
            Append(colourCodes.Strip(decoded.AsSpan(0, written), atEnd));
            fault ??= decoder.Fault;
        }

        if (fault is not null && (charsSeen == before || charsSeen < ProbeChars))
        {
            throw Error(Line + Buffered.Count('\n'), fault);
        }

        return charsSeen > before;
    }

    private int? ReadBytes(bool patiently)
    {
        if (patiently && pendingRead is null)
        {
            return stream.Read(bytes.AsSpan(heldBytes));
        }

        // A thread of its own, as a busy pool would make a full pipe look silent.
        pendingRead ??= Task.Factory.StartNew(
            () => stream.Read(bytes.AsSpan(heldBytes)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var left = Patience - Stopwatch.GetElapsedTime(firstArrival);
        if (!patiently && (left <= TimeSpan.Zero || Task.WaitAny([pendingRead], left) < 0))
        {
            return null;
        }

        var read = pendingRead;
        pendingRead = null;
        return read.GetAwaiter().GetResult();
    }

    private void Append(ReadOnlySpan<char> text)
    {
        MakeRoom(text.Length + carriageReturns);
        var from = end;
        foreach (var c in text)
        {
            if (c == '\0')
            {
                fault = "This is binary data, not a transcript.";
                break;
            }

            // The first CR is a line break at once. More of them are too, unless an LF shows them to be a mangled CRLF.
            var breaks = c == '\r' ? (carriageReturns == 0 ? 1 : 0) : c == '\n' ? 0 : carriageReturns - 1;
            for (; breaks > 0; breaks--)
            {
                chars[end++] = '\n';
            }

            if (c is not ('\r' or '\uFEFF') && (c != '\n' || carriageReturns == 0))
            {
                chars[end++] = c;
            }

            carriageReturns = c == '\r' ? Math.Min(carriageReturns + 1, ChunkBytes) : 0;
        }

        charsSeen += end - from;
    }

    private void MakeRoom(int count)
    {
        if (end + count > chars.Length)
        {
            var length = Buffered.Length;
            var target = length + count > chars.Length ? new char[2 * (length + count)] : chars;
            Buffered.CopyTo(target);
            (chars, start, end) = (target, 0, length);
        }
    }
}
