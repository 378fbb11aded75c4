using System.Globalization;
using StreamingParser.Text;

namespace StreamingParser.Refiners.Grammar;

/// <summary>Reads a language model in the ARPA format, as KenLM and SRILM write it.</summary>
internal static class ArpaReader
{
    // About 4 GB of memory.
    private const long MaxNgrams = 100_000_000;

    public static NgramModel Read(TextReader text, string name)
    {
        Dictionary<ulong, NgramEntry> entries = [];
        var (hasBegun, order, declared, found, number) = (false, 0, 0L, 0L, 0);
        InvalidDataException Error(string problem) => new($"{name}, line {number}: {problem}");
        while (text.ReadLine()?.Trim() is { } line)
        {
            number++;
            if (!hasBegun || line.Length == 0)
            {
                hasBegun |= line == @"\data\";
            }
            else if (line == @"\end\")
            {
                return found == declared && found > 0 ? new(order, entries, keyShift: 0) : throw Error($"the header counts {declared} n-grams, but the file has {found}.");
            }
            else if (line[0] == '\\')
            {
                order = line == $@"\{order + 1}-grams:" ? order + 1 : throw Error($@"\{order + 1}-grams: or \end\ should come next.");
                if (order > NgramModel.MaxOrder)
                {
                    throw Error($"an n-gram may have at most {NgramModel.MaxOrder} words.");
                }
            }
            else if (order == 0)
            {
                declared += CountIn(line) ?? throw Error("a line of the header is written 'ngram 2=1500'.");
                if (declared > MaxNgrams)
                {
                    throw Error($"a model may have at most {MaxNgrams} n-grams. Prune it.");
                }
            }
            else if (++found > declared || !TryAdd(entries, line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries), order))
            {
                throw Error(found > declared
                    ? $"the header counts only {declared} n-grams."
                    : $"a {order}-gram is a log-probability, then its {order} word(s), then perhaps a back-off weight.");
            }
        }

        throw new InvalidDataException(hasBegun ? $@"{name} is truncated: it has no \end\ line." : $@"{name} is not an ARPA file: it has no \data\ line.");
    }

    private static uint? CountIn(string line) =>
        line.StartsWith("ngram ", StringComparison.Ordinal) && line.Split('=') is [_, var written] && uint.TryParse(written, CultureInfo.InvariantCulture, out uint count) ? count : null;

    private static bool TryAdd(Dictionary<ulong, NgramEntry> entries, string[] fields, int order)
    {
        if (fields.Length - order is not (1 or 2)
            || Logarithm(fields[0]) is not { } probability
            || (fields.Length - order == 2 ? Logarithm(fields[^1]) : 0) is not { } backoff)
        {
            return false;
        }

        Span<uint> words = stackalloc uint[order];
        for (int i = 0; i < order; i++)
        {
            words[i] = Hashing.Of(fields[i + 1].ToLowerInvariant());
        }

        // Of n-grams that differ only in their capitals, the likeliest stands for all.
        ulong key = NgramModel.KeyOf(words);
        if (!entries.TryGetValue(key, out var rival) || rival.Probability < probability)
        {
            entries[key] = new(probability, backoff);
        }

        return true;
    }

    // Some tools write "-inf" where others write -99.
    private static float? Logarithm(string text) =>
        text == "-inf" ? -99 : float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out float value) && float.IsFinite(value) ? value : null;
}
