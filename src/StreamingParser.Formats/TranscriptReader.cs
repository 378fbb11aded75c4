using StreamingParser.Formats.Reading;
using StreamingParser.Formats.Reading.Cues;

namespace StreamingParser.Formats;

/// <summary>Reads the transcripts that recognisers write.</summary>
public static class TranscriptReader
{
    private const string KnownFormats =
        "Known formats: plain text, CTM, SRT, WebVTT, and JSON from Whisper, whisper.cpp, WhisperX, Vosk, Deepgram, Amazon Transcribe, "
        + "Google, Azure, AssemblyAI, Speechmatics and Rev.ai.";

    /// <summary>
    /// Reads a transcript in UTF-8, UTF-16, UTF-32 or Windows-1252. It blocks while it waits for input; from a stream that
    /// cannot seek, each entry comes as soon as its bytes have. The stream is left open.
    /// </summary>
    /// <exception cref="InvalidDataException">
    /// While enumerating, after the entries before that place: the input is broken or in no known format. The message names the line.
    /// </exception>
    public static IEnumerable<TranscriptEntry> Read(Stream input, InputFormat format = InputFormat.Auto)
    {
        ArgumentNullException.ThrowIfNull(input);
        if (format is < InputFormat.Auto or > InputFormat.RevAI)
        {
            throw new ArgumentOutOfRangeException(nameof(format));
        }

        return Explained(Entries(new TextSource(input), format));
    }

    private static IEnumerable<TranscriptEntry> Entries(TextSource source, InputFormat format)
    {
        var entries = (format == InputFormat.Auto ? FormatDetector.Detect(source) : format) switch
        {
            InputFormat.Text => PlainTextReader.Read(source),
            InputFormat.Ctm => CtmReader.Read(source),
            InputFormat.Srt or InputFormat.Vtt => CueReader.Read(source),
            var json => JsonReader.Read(source, json),
        };
        foreach (var entry in entries)
        {
            yield return entry;
        }
    }

    private static IEnumerable<TranscriptEntry> Explained(IEnumerable<TranscriptEntry> entries)
    {
        using var each = entries.GetEnumerator();
        while (true)
        {
            try
            {
                if (!each.MoveNext())
                {
                    yield break;
                }
            }
            catch (InvalidDataException error)
            {
                throw new InvalidDataException($"{error.Message} {KnownFormats}", error);
            }

            yield return each.Current;
        }
    }
}
