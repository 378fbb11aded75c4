using StreamingParser.Text;

namespace StreamingParser.Rendering;

/// <summary>Takes back the removals that could change what was meant: a negation, a number, a word said twice on purpose.</summary>
internal sealed class RemovalGuards(Lexicon lexicon, Draft draft)
{
    // A repair may add this many words to those that it replaces.
    private const int Slack = 4;

    // Vocabulary ranks. People stumble over common words; a rare one said twice is likelier a name.
    private const int CommonWords = 4000;

    private const float SureOfDouble = 0.93f;

    private Span<Finding> Findings => draft.Findings;

    public void Apply()
    {
        for (int word = 0; word < draft.WordCount; word++)
        {
            if (!Findings[word].IsFluent && (lexicon.KeptPhrases.Covers(draft.AllWords, draft.FirstWord + word) || IsWholeWord(word) || IsMeantDouble(word)))
            {
                Findings[word] = default;
            }
        }

        for (int start = 0, end; start < draft.WordCount; start = end + 1)
        {
            for (end = start; end < draft.WordCount && !Findings[end].IsFluent;)
            {
                end++;
            }

            int first = NextInDoubt(start, end);
            if (first < end && (DropsNegation(first, end) || ChangesNumber(first, end)))
            {
                Restore(first, end);
            }
        }
    }

    private int NextInDoubt(int word, int end)
    {
        while (word < end && Findings[word].IsCertain)
        {
            word++;
        }

        return word;
    }

    private void Restore(int start, int end)
    {
        for (int word = start; word < end; word++)
        {
            bool carriesMeaning = draft[word].Is(WordClass.Negation | WordClass.Number);
            if (!Findings[word].IsCertain && (carriesMeaning || (Findings[word].Kind == Disfluency.Repair && draft[word].Kind == WordKind.Spoken)))
            {
                Findings[word] = default;
            }
        }
    }

    // A final hyphen may also be suspended ("pre- and post-war"), or show that the speaker stopped after a whole word.
    private bool IsWholeWord(int word)
    {
        if (draft[word].Kind != WordKind.Fragment || IsBegunAgain(word))
        {
            return false;
        }

        int id = lexicon.Vocabulary.IdOf(draft[word].Key);
        bool isKnown = id != Vocabulary.Unknown && draft[word].Key.Length >= 2;
        return word + 2 < draft.Heard && draft[word + 1].Is(WordClass.Conjunction)
            ? draft[word + 2].Key.Contains('-') || (isKnown && draft[word].Key.Length >= 3)
            : word == draft.Heard - 1 && isKnown && id < CommonWords;
    }

    private bool IsBegunAgain(int fragment)
    {
        for (int later = fragment + 1; later < Math.Min(draft.Heard, fragment + 1 + Slack); later++)
        {
            if (draft[later].Key.StartsWith(draft[fragment].Key, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsMeantDouble(int word)
    {
        ref readonly var own = ref draft[word];
        if (own.Kind != WordKind.Spoken || Findings[word].IsCertain || own.Mark == Mark.Dash)
        {
            return false;
        }

        bool repeatsKept = word > 0 && Findings[word - 1].IsFluent && draft[word - 1].Key == own.Key;
        bool beginsRun = word == 0 || Findings[word - 1].IsFluent || Findings[word - 1].Kind != Disfluency.Repair;
        bool isRepeated = beginsRun && word + 1 < draft.Heard && draft[word + 1].Key == own.Key && Findings[word].Kind == Disfluency.Repair;
        if (own.Is(WordClass.Emphatic))
        {
            return isRepeated || (repeatsKept && Findings[word].Kind == Disfluency.Repair);
        }

        if (!isRepeated || own.Mark != Mark.None || own.TokenCount > 1)
        {
            return false;
        }

        ref readonly var token = ref draft.AllTokens[own.FirstToken];
        bool isName = draft.AllTokens[own.FirstToken + 1].Casing != Casing.Lower && token.Casing != Casing.Lower && token.Id > CommonWords / 20;
        return isName || token.Id is Vocabulary.Unknown or > CommonWords || (own.Is(WordClass.GrammaticalDouble) && Findings[word].Confidence < SureOfDouble);
    }

    // A negation may go if another follows, or if the speaker announced a correction and began again.
    private bool DropsNegation(int start, int end)
    {
        for (int word = start; word < end; word++)
        {
            if (draft[word].Is(WordClass.Negation) && !Findings[word].IsCertain && !IsCue(word, start, end) && !IsFalseStart(word))
            {
                return !Follows(WordClass.Negation, start, end) && !(HasCueAfter(word, end) && IsSaidAgain(start, start, end));
            }
        }

        return false;
    }

    // A number may go if it is said again with the words around it, or if the speaker announced a correction.
    private bool ChangesNumber(int start, int end)
    {
        bool hasOtherWords = false, hasNumbers = false, allSaidAgain = true;
        for (int word = start; word < end; word++)
        {
            if (Findings[word] is { IsCertain: false, Kind: Disfluency.Repair } && !IsFalseStart(word))
            {
                bool isNumber = draft[word].Is(WordClass.Number) || (word > 0 && draft[word] is { Core: "A", Style.HasLowercase: true });
                if (isNumber && HasCueAfter(word, end))
                {
                    return false;
                }

                hasNumbers |= isNumber;
                hasOtherWords |= !isNumber;
                allSaidAgain &= !isNumber || IsSaidAgain(word, start, end);
            }
        }

        return hasNumbers && !(hasOtherWords && allSaidAgain);
    }

    // A broken-off "s-" is no spelled letter, and "seven-" before "seventeen" no number.
    private bool IsFalseStart(int word) => draft[word].Kind == WordKind.Fragment && (draft[word].Key.Length <= 2 || IsBegunAgain(word));

    // The "no" of "london no paris" and of "no wait", but not of "no idea".
    private bool IsCue(int word, int start, int end) => word > start
        && (lexicon.CorrectionCues.Covers(draft.AllWords, draft.FirstWord + word, least: 2)
            || (CueLengthAt(word, end) > 0 && (word + 1 == end || Findings[word + 1].Kind != Disfluency.Repair || CueLengthAt(word + 1, end) > 0)));

    private int CueLengthAt(int word, int end) => lexicon.CorrectionCues.LengthAt(draft.AllWords, draft.FirstWord + word, draft.FirstWord + end);

    private bool HasCueAfter(int word, int end)
    {
        for (word++; word < end; word++)
        {
            if (CueLengthAt(word, end) > 0)
            {
                return end < draft.WordCount;
            }
        }

        return false;
    }

    private int RepairEnd(int start, int end) => Math.Min(draft.Heard, end + (end - start) + Slack);

    private bool Follows(WordClass wordClass, int start, int end)
    {
        for (int later = end; later < RepairEnd(start, end); later++)
        {
            if (draft[later].Is(wordClass))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsSaidAgain(int word, int start, int end)
    {
        for (int later = end; later < RepairEnd(start, end); later++)
        {
            if (draft[later].Key == draft[word].Key)
            {
                return true;
            }
        }

        return false;
    }
}
