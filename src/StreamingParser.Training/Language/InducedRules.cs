using StreamingParser.Text;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Language;

/// <summary>Works out a language's rules from its treebanks, for when no language file is given.</summary>
internal static class InducedRules
{
    private const int LeastCount = 3;

    public static LanguageRules From(IEnumerable<string> conlluPaths)
    {
        List<List<ConlluRow>> sentences = [.. conlluPaths.SelectMany(ConlluFile.Read).Select(block => block.Rows)];
        List<ConlluRow> rows = [.. sentences.SelectMany(sentence => sentence)];
        var rules = new LanguageRules { WritesSpaces = rows.Count(row => row.Misc("SpaceAfter") == "No") < 0.7 * rows.Count };
        foreach (var uses in rows.GroupBy(FormOf))
        {
            bool Mostly(Func<ConlluRow, bool> test) => uses.Count(test) >= 0.9 * uses.Count();
            var found = (Mostly(row => row.UniversalTag == "NUM") ? WordClass.Number : 0)
                | (Mostly(row => row.Columns[5].Contains("Polarity=Neg", StringComparison.Ordinal)) ? WordClass.Negation : 0)
                | (Mostly(row => row.UniversalTag == "CCONJ") ? WordClass.Conjunction : 0)
                | (uses.Key.Length == 1 && uses.Count() >= 10 * LeastCount ? WordClass.LetterWord : 0);
            if (found != WordClass.None)
            {
                rules.Classes[uses.Key] = found;
            }
        }

        foreach (string filler in FilledPauses(sentences))
        {
            rules.Classes[filler] = WordClass.FilledPause;
        }

        AddRespellings(sentences, rules);
        var pairs = sentences.SelectMany(sentence => sentence.Zip(sentence.Skip(1)))
            .Where(pair => rules.WritesSpaces && (pair.Second.Continues || pair.First.Misc("SpaceAfter") == "No") && IsWord(pair.First) && IsWord(pair.Second)).ToList();
        return rules with
        {
            Prefixes = Common(pairs.Select(pair => FormOf(pair.First)).Where(form => !char.IsLetterOrDigit(form[^1]) && char.IsLetter(form[0]))),
            Suffixes = Common(pairs.Select(pair => FormOf(pair.Second)).Where(form => form.AsSpan(..^1).ContainsAny('\'', '-'))),
            FullStop = Commonest(rows, Mark.Stop) ?? rules.FullStop,
            QuestionMark = Commonest(rows, Mark.Question) ?? rules.QuestionMark,
            Comma = Commonest(rows, Mark.Comma) ?? rules.Comma,
        };
    }

    public static string Describe(LanguageRules rules) =>
        $"Induced rules: filled pauses [{string.Join(' ', rules.Classes.Where(pair => pair.Value.HasFlag(WordClass.FilledPause)).Select(pair => pair.Key))}], "
        + $"prefixes [{string.Join(' ', rules.Prefixes)}], suffixes [{string.Join(' ', rules.Suffixes)}], {(rules.WritesSpaces ? "spaces" : "no spaces")} between words.";

    private static string FormOf(ConlluRow row) => ConlluReader.NormalForm(row.Form);

    private static bool IsWord(ConlluRow row) => row.Form.Any(char.IsLetter);

    // Longest first, as the tokeniser takes the first that fits.
    private static string[] Common(IEnumerable<string> forms) =>
        [.. forms.CountBy(form => form).Where(pair => pair.Value >= LeastCount).Select(pair => pair.Key).OrderByDescending(form => form.Length)];

    private static string? Commonest(List<ConlluRow> rows, Mark mark) =>
        rows.Where(row => !IsWord(row) && row.Form.Length == 1 && Spelling.MarkOf(row.Form) == mark).CountBy(row => row.Form).OrderBy(pair => pair.Value).LastOrDefault().Key;

    // Treebanks label "oh", "yes" and "uh" alike. The filled pause is the one that is said most in the middle of sentences.
    private static IEnumerable<string> FilledPauses(List<List<ConlluRow>> sentences)
    {
        var uses = sentences.SelectMany(sentence => sentence.Where(IsWord).Select((row, at) => (Row: row, IsInside: at > 0))).GroupBy(use => FormOf(use.Row)).ToList();
        bool IsMarked(ConlluRow row) => row.Label == "discourse:filler" || row.Misc("Disfl") == "Filler";
        var candidates = uses.Where(form => form.Count(use => IsMarked(use.Row) || (use.Row.UniversalTag == "INTJ" && use.Row.Label != "root")) >= 0.9 * form.Count())
            .Select(form => (Form: form.Key, Inside: form.Count(use => use.IsInside), All: form.Count()))
            .Where(form => form.Inside >= Math.Max(LeastCount, 0.5 * form.All)).ToList();
        return candidates.Where(form => form.Inside >= 0.3 * candidates.Max(other => other.Inside)).Select(form => form.Form);
    }

    // A word that is usually written for several tokens that do not spell it: "au" for "à le".
    private static void AddRespellings(List<List<ConlluRow>> sentences, LanguageRules rules)
    {
        var whole = sentences.SelectMany(rows => rows).Where(row => row.Word is null && !row.Continues).CountBy(FormOf).ToDictionary();
        var split = sentences.SelectMany(rows => rows.Index().Where(item => item.Item.Word is not null).Select(item =>
            (Word: ConlluReader.NormalForm(item.Item.Word!), Forms: rows.Skip(item.Index + 1).TakeWhile(row => row.Continues).Prepend(item.Item).Select(FormOf).ToArray())));
        foreach (var uses in split.GroupBy(use => use.Word).Where(uses => uses.Count() > whole.GetValueOrDefault(uses.Key)))
        {
            rules.Respellings[uses.Key] = uses.First().Forms;
        }
    }
}
