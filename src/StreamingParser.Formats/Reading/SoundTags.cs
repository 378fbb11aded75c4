namespace StreamingParser.Formats.Reading;

/// <summary>Makes one word of a sound tag that has several, such as <c>[upbeat music]</c>.</summary>
internal static class SoundTags
{
    // A longer stretch in brackets is an aside that was spoken, or a bracket that is never closed.
    private const int MaxWords = 8;

    /// <summary>Joins the tags in place.</summary>
    /// <returns>How many words at the end may yet turn out to be a tag, if more follow.</returns>
    public static int Join(List<Word> words)
    {
        for (var first = 0; first < words.Count; first++)
        {
            var closer = words[first].Text switch
            {
                ['[', ..] => ']',
                ['<', var letter, ..] when char.IsLetter(letter) => '>',
                _ => default,
            };
            if (closer == default || words[first].Text.Contains(closer, StringComparison.Ordinal))
            {
                continue;
            }

            var reach = Math.Min(MaxWords, words.Count - first);
            var last = words.FindIndex(first, reach, word => word.Text.Contains(closer, StringComparison.Ordinal));
            if (last < 0 && reach < MaxWords)
            {
                return reach;
            }

            var text = last < 0 ? "" : string.Join(' ', words.GetRange(first, last - first + 1).Select(word => word.Text));
            if (text.Length is > 0 and <= Word.MaxLength && text.LastIndexOf(text[0]) == 0 && words[last].Speaker == words[first].Speaker)
            {
                words[first] = words[first] with { Text = text, End = words[last].End };
                words.RemoveRange(first + 1, last - first);
            }
        }

        return 0;
    }

    /// <summary>Joins every tag of words to which no more will be added.</summary>
    public static List<Word> Joined(List<Word> words)
    {
        Join(words);
        return words;
    }
}
