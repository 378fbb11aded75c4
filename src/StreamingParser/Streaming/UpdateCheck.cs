using System.Globalization;

namespace StreamingParser.Streaming;

/// <summary>Refuses bad input before any of it is taken. Messages give a word's index, never its text, as hosts log them.</summary>
internal static class UpdateCheck
{
    public static void Check(SpeechUpdate update, long firstIndex)
    {
        ArgumentNullException.ThrowIfNull(update);
        for (int i = 0; i < update.Words?.Count; i++)
        {
            Check(update.Words[i], firstIndex + i);
        }

        if (!IsTime(update.SilentUntil))
        {
            throw new ArgumentException($"The silence {NotATime(update.SilentUntil)}");
        }
    }

    public static void Check(Word word, long index)
    {
        string? fault = word switch
        {
            null or { Speaker: null } => "is null, or has a null speaker.",
            _ when string.IsNullOrWhiteSpace(word.Text) => "is blank.",
            { Text.Length: > Word.MaxLength } => $"has {word.Text.Length} characters; the limit on word length is {Word.MaxLength}.",
            _ when !IsTime(word.Start) => NotATime(word.Start),
            _ when !IsTime(word.End) => NotATime(word.End),
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException($"Word {index} {fault}");
        }
    }

    private static bool IsTime(double? seconds) => seconds is null or (>= 0 and <= double.MaxValue);

    private static string NotATime(double? seconds) =>
        string.Create(CultureInfo.InvariantCulture, $"has the time {seconds}; a time must be finite and not negative.");
}
