namespace StreamingParser.Text;

/// <summary>Phrases to find among words, without regard to capitals or punctuation.</summary>
internal sealed class PhraseSet
{
    private readonly Dictionary<string, List<string[]>> _byFirstWord = [];

    public PhraseSet(IEnumerable<string> phrases)
    {
        foreach (string phrase in phrases)
        {
            string[] keys = Array.ConvertAll(phrase.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), Spelling.KeyOf);
            if (!_byFirstWord.TryGetValue(keys[0], out var list))
            {
                _byFirstWord[keys[0]] = list = [];
            }

            list.Add(keys);
            Longest = Math.Max(Longest, keys.Length);
        }
    }

    /// <summary>The most words in a phrase.</summary>
    public int Longest { get; }

    /// <summary>The length of the longest phrase that starts at a word and ends by <paramref name="end"/>, or 0.</summary>
    public int LengthAt(Window<WordInfo> words, int at, int end)
    {
        int longest = 0;
        if (Longest > 0 && at < end && _byFirstWord.TryGetValue(words[at].Key, out var phrases))
        {
            foreach (string[] phrase in phrases)
            {
                int length = 1;
                while (length < phrase.Length && at + length < end && words[at + length].Key == phrase[length])
                {
                    length++;
                }

                longest = length == phrase.Length ? Math.Max(longest, length) : longest;
            }
        }

        return longest;
    }

    /// <summary>Whether a word is inside a phrase of at least <paramref name="least"/> words.</summary>
    public bool Covers(Window<WordInfo> words, int at, int least = 1)
    {
        for (int start = at; start > at - Longest && start >= words.First; start--)
        {
            if (LengthAt(words, start, words.Count) >= Math.Max(least, at - start + 1))
            {
                return true;
            }
        }

        return false;
    }
}
