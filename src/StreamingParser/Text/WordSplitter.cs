using System.Globalization;

namespace StreamingParser.Text;

/// <summary>Finds the words in a run of text without spaces, by a unigram model: a word's probability falls with its rank.</summary>
internal static class WordSplitter
{
    private const int LongestWord = 12;

    // In nats. A character that begins no known word stands alone.
    private const double UnknownCost = 15;

    public static List<string> Split(string run, Vocabulary vocabulary)
    {
        if (Spelling.IsSoundTag(run))
        {
            return [run];
        }

        int[] cuts = [.. StringInfo.ParseCombiningCharacters(run).Where(at => at == 0 || MayCutAt(run, at)), run.Length];
        var best = new (double Cost, int From)[cuts.Length];
        for (int end = 1; end < cuts.Length; end++)
        {
            best[end] = (best[end - 1].Cost + UnknownCost, end - 1);
            for (int start = Math.Max(0, end - LongestWord); start < end; start++)
            {
                int rank = vocabulary.IdOf(Spelling.KeyOf(run[cuts[start]..cuts[end]]));
                double cost = best[start].Cost + Math.Log(10.0 * rank);
                best[end] = rank >= Vocabulary.Reserved && cost < best[end].Cost ? (cost, start) : best[end];
            }
        }

        List<string> words = [];
        for (int end = cuts.Length - 1; end > 0; end = best[end].From)
        {
            words.Add(run[cuts[best[end].From]..cuts[end]]);
        }

        words.Reverse();
        return words;
    }

    // A Latin word or a number stays whole, a closing mark stays with the word before it, and an opening one with the next.
    private static bool MayCutAt(string run, int at) =>
        !(char.IsAscii(run[at - 1]) && char.IsAscii(run[at])) && !IsOpener(run[at - 1]) && (!char.IsPunctuation(run[at]) || IsOpener(run[at]));

    private static bool IsOpener(char c) => char.GetUnicodeCategory(c) is UnicodeCategory.OpenPunctuation or UnicodeCategory.InitialQuotePunctuation;
}
