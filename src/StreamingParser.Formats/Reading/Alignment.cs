namespace StreamingParser.Formats.Reading;

/// <summary>Matches the words of a phrase's text to the timed items that a recogniser lists beside it.</summary>
internal static class Alignment
{
    // How many items a word may pass over: "$1,250" stands for "one thousand two hundred and fifty dollars".
    private const int Reach = 10;

    /// <summary>The phrase's words. One that matches no item has no times.</summary>
    public static IEnumerable<Word> Align(Word phrase, IReadOnlyList<Word> items)
    {
        // Where items mark the start of a word with a space, they spell the phrase out.
        var text = phrase.Text.Length == 0 && items.Skip(1).Any(item => item.Text.StartsWith(' ')) ? string.Concat(items.Select(item => item.Text)) : phrase.Text;
        var parts = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (items.Count > 0 && (parts.Length == 0 || IsUnspaced(text)))
        {
            return items.Select(item => item.Speaker.Length > 0 ? item : item with { Speaker = phrase.Speaker });
        }

        var (wanted, found) = (Array.ConvertAll(parts, Letters), items.Select(item => Letters(item.Text)).ToArray());
        var spans = !wanted.SequenceEqual(found) && string.Concat(wanted) == string.Concat(found) ? ByLetter(wanted, found) : ByWord(wanted, found);
        var speaker = phrase.Speaker.Length > 0 ? phrase.Speaker : items.FirstOrDefault(item => item.Speaker.Length > 0)?.Speaker ?? "";
        var words = new List<Word>(parts.Length);
        foreach (var (part, (first, last)) in parts.Zip(spans))
        {
            speaker = first >= 0 && items[first].Speaker.Length > 0 ? items[first].Speaker : speaker;
            words.Add(new Word(part) { Start = first < 0 ? null : items[first].Start, End = first < 0 ? null : items[last].End, Speaker = speaker });
        }

        return words;
    }

    /// <summary>A word without its capitals and marks.</summary>
    public static string Letters(string text)
    {
        var letters = text.Length <= 128 ? stackalloc char[128] : new char[text.Length];
        var count = 0;
        foreach (var c in text)
        {
            letters[count] = char.ToLowerInvariant(c);
            count += char.IsLetterOrDigit(c) ? 1 : 0;
        }

        return text.AsSpan().SequenceEqual(letters[..count]) ? text : letters[..count].ToString();
    }

    /// <summary>Whether the text is mostly Thai, Chinese or Japanese, in which only the recogniser's items show the words.</summary>
    public static bool IsUnspaced(string text) =>
        text.AsSpan().ContainsAnyInRange('\u0E00', '\u9FFF') && 2 * text.Count(c => c is (>= '\u0E00' and <= '\u0EFF') or (>= '\u3000' and <= '\u9FFF')) > text.Length;

    private static IEnumerable<(int First, int Last)> ByLetter(string[] wanted, string[] found)
    {
        var owners = found.SelectMany((letters, item) => Enumerable.Repeat(item, letters.Length)).ToArray();
        var at = 0;
        foreach (var letters in wanted)
        {
            yield return letters.Length == 0 ? (-1, -1) : (owners[at], owners[at + letters.Length - 1]);
            at += letters.Length;
        }
    }

    private static IEnumerable<(int First, int Last)> ByWord(string[] wanted, string[] found)
    {
        var (next, missed) = (0, 0);
        foreach (var letters in wanted)
        {
            // After words that matched nothing the search widens, up to a bound that keeps the whole linear.
            var reach = Math.Min(Reach * Math.Min(missed + 1, Reach), found.Length - next);
            var item = letters.Length == 0 ? -1 : Array.IndexOf(found, letters, next, reach);
            (next, missed) = item < 0 ? (next, missed + 1) : (item + 1, 0);
            yield return (item, item);
        }
    }
}
