using System.Text;

namespace StreamingParser.Formats.Tests.Support;

/// <summary>Reads transcripts as a <see cref="ParseStream"/> would take them.</summary>
internal static class Transcripts
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "Fixtures");

    public static string[] FixtureNames { get; } = [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order()];

    public static string Fixture(string name) => File.ReadAllText(Path.Combine(Folder, name));

    public static MemoryStream Utf8(string text) => new(Encoding.UTF8.GetBytes(text));

    public static List<SpeechUpdate> Updates(string text) => [.. TranscriptReader.Read(Utf8(text)).Select(entry => entry.Update)];

    public static List<Word> Words(string text, InputFormat format = InputFormat.Auto) => Words(Utf8(text), format);

    /// <summary>The final words, and the partial ones that the input ends with.</summary>
    public static List<Word> Words(Stream input, InputFormat format = InputFormat.Auto)
    {
        var (words, settled) = (new List<Word>(), 0);
        foreach (var update in TranscriptReader.Read(input, format).Select(entry => entry.Update).Where(update => update.Words is not null))
        {
            words.RemoveRange(settled, words.Count - settled);
            words.AddRange(update.Words!);
            settled = update.IsPartial ? settled : words.Count;
        }

        return words;
    }

    /// <summary>The words with bars between them, so that a test sees where each ends.</summary>
    public static string Spoken(string text, InputFormat format = InputFormat.Auto) => string.Join('|', Words(text, format).Select(word => word.Text));

    public static string Refusal(string text, InputFormat format = InputFormat.Auto) =>
        Assert.Throws<InvalidDataException>(() => Words(text, format)).Message;
}
