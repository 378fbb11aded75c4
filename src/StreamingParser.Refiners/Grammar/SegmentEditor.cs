using StreamingParser.Rendering;
using StreamingParser.Text;

namespace StreamingParser.Refiners.Grammar;

/// <summary>Writes repairs into a segment: into its text, its words' displays and its list of edits.</summary>
internal static class SegmentEditor
{
    // About how long a small word takes to say, in seconds.
    private const double SmallWordTime = 0.15;

    /// <param name="segment">The segment as it was said.</param>
    /// <param name="repairs">Each with the position of its word, in the order of the text.</param>
    public static Segment Apply(Segment segment, IReadOnlyList<(int Word, Repair Repair)> repairs)
    {
        SegmentWord[] words = [.. segment.Words];
        int first = Array.FindIndex(words, word => word is { IsRemoved: false, IsSound: false } && Parts(word.Display).Core.Length > 0);
        bool opensWithCapital = first >= 0 && char.IsUpper(Parts(words[first].Display).Core[0]);
        bool isAllCapitals = !Spelling.HasLower(segment.Text) && words.Count(word => Spelling.HasUpper(word.Display)) > 1;

        var edits = new GrammarEdit[repairs.Count];
        for (int i = repairs.Count - 1; i >= 0; i--)
        {
            var (at, repair) = repairs[i];
            var (before, core, after) = Parts(words[at].Display);
            string text = isAllCapitals ? repair.Form.ToUpperInvariant() : repair.Form;
            bool givesUpCapital = at == first && !Spelling.HasUpper(core.AsSpan(1));
            words[at] = repair.Kind switch
            {
                GrammarEditKind.Deletion => words[at] with { Display = "", IsRemoved = true },
                GrammarEditKind.Substitution => words[at] with { Display = before + text + after },
                _ => words[at] with { Display = $"{before}{text} {(givesUpCapital ? core.ToLowerInvariant() : core)}{after}" },
            };
            var (start, end) = repair.Kind == GrammarEditKind.Insertion ? TimeBefore(words, at) : (words[at].Word.Start, words[at].Word.End);
            edits[i] = new() { Kind = repair.Kind, Word = at, Text = text, Error = repair.Error, Confidence = Math.Round(repair.Confidence, 3), Start = start, End = end };
        }

        if (opensWithCapital)
        {
            Capitalise(words, edits, Array.FindIndex(words, first, word => word is { IsRemoved: false, IsSound: false }));
        }

        return segment with { Words = words, Text = Typesetter.Join(words), Edits = edits };
    }

    private static (string Before, string Core, string After) Parts(string display)
    {
        var (start, end) = Spelling.Core(display);
        return (display[..start], display[start..end], display[end..]);
    }

    private static void Capitalise(SegmentWord[] words, GrammarEdit[] edits, int first)
    {
        static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
        var (before, core, after) = Parts(words[first].Display);
        if (!Spelling.HasUpper(core.Split(' ')[0]))
        {
            words[first] = words[first] with { Display = before + Capitalised(core) + after };
        }

        if (Array.FindIndex(edits, edit => edit.Word == first) is >= 0 and int shown)
        {
            edits[shown] = edits[shown] with { Text = Capitalised(edits[shown].Text) };
        }
    }

    // The last moments of the silence before a word, or an instant if there is none.
    private static (double? Start, double? End) TimeBefore(SegmentWord[] words, int at)
    {
        double? earliest = at == 0 ? null : words[at - 1].Word.End ?? words[at - 1].Word.Start;
        return (words[at].Word.Start ?? earliest ?? words[at].Word.End) is { } end
            ? (Math.Clamp(Math.Round(end - SmallWordTime, 3), Math.Min(earliest ?? end, end), end), end)
            : (null, null);
    }
}
