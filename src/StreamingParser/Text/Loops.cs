namespace StreamingParser.Text;

/// <summary>Finds a recogniser stuck in a loop: the same words, more often than anyone would say them.</summary>
internal static class Loops
{
    /// <summary>The longest phrase that is noticed.</summary>
    public const int MaxPeriod = 24;

    /// <summary>The words that must be held to see three copies of it.</summary>
    public const int History = 3 * MaxPeriod;

    // Repeating these is speech: a number read out, a listener agreeing, "no no no".
    private const WordClass MeantAgain = WordClass.Number | WordClass.Backchannel | WordClass.Emphatic | WordClass.FilledPause;

    /// <summary>Notes on the latest word how far it continues a repetition.</summary>
    public static void Track(Window<WordInfo> words)
    {
        int last = words.Count - 1;
        ref var word = ref words[last];
        int oldest = Math.Max(0, last - History);
        for (int period = 1; period <= Math.Min(MaxPeriod, last) && word.Key.Length > 0; period++)
        {
            int repeated = 0;
            while (last - repeated - period >= oldest && words[last - repeated].Key == words[last - repeated - period].Key)
            {
                if (repeated == 0 && words[last - 1].Period == period)
                {
                    repeated = Math.Min(words[last - 1].Repeated, int.MaxValue / 2) + 1;
                    break;
                }

                repeated++;
            }

            if (repeated > word.Repeated && !IsMeant(words, last, period))
            {
                (word.Period, word.Repeated) = ((byte)period, repeated);
            }
        }
    }

    /// <summary>If a loop is certain at a word: where its first copy starts, its second starts, and its last whole one ends.</summary>
    public static (int First, int Second, int End)? At(Window<WordInfo> words, int at)
    {
        var (period, length) = (words[at].Period, words[at].Repeated + words[at].Period);
        bool isCertain = period > 0 && ((length >= 4 * period && length >= 8) || (length >= 3 * period && length >= 12));
        int first = at + 1 - length;
        return isCertain ? (first, first + period, first + (length / period * period)) : null;
    }

    /// <summary>The first word that may yet prove to be a needless copy, and so must wait.</summary>
    public static int FirstInDoubt(Window<WordInfo> words)
    {
        int last = words.Count - 1;
        ref readonly var word = ref words[last];
        return At(words, last)?.End ?? (word.Period > 0 && word.Repeated >= Math.Clamp((int)word.Period, 2, 5) ? words.Count - word.Repeated : words.Count);
    }

    private static bool IsMeant(Window<WordInfo> words, int last, int period)
    {
        for (int i = last - period + 1; i <= last; i++)
        {
            if (words[i].Kind == WordKind.Spoken && !words[i].Is(MeantAgain))
            {
                return false;
            }
        }

        return true;
    }
}
