using System.Text;

namespace StreamingParser.Cli.Cleaning;

/// <summary>In a language written without spaces, what a reader takes for one word of plain text is a whole phrase.</summary>
internal static class UnspacedText
{
    public static SpeechUpdate Split(SpeechUpdate update, ParserModel model) =>
        update.Words is { } words && words.Any(MayBePhrase)
            ? new()
            {
                Words = [.. words.SelectMany(word => MayBePhrase(word) ? model.SplitWords(word.Text).Select(text => word with { Text = text }) : [word])],
                IsPartial = update.IsPartial,
                SilentUntil = update.SilentUntil,
                EndsTurn = update.EndsTurn,
            }
            : update;

    // A word with times is one that the recogniser chose, and one with a space inside is a sound tag or a name.
    private static bool MayBePhrase(Word word) => word is { Start: null, End: null } && !Ascii.IsValid(word.Text) && !word.Text.Any(char.IsWhiteSpace);
}
