using StreamingParser.Models;

namespace StreamingParser.Refiners.Grammar;

/// <summary>A form of a noun or verb, with its Penn tag.</summary>
/// <param name="Form">The spelling.</param>
/// <param name="Tag">NN, NNS, or one of VB, VBP, VBZ, VBD, VBN and VBG.</param>
/// <param name="IsMistake">Whether only a learner would say it: "goed", "informations". It is mended, and never offered.</param>
internal readonly record struct Inflection(string Form, string Tag, bool IsMistake = false);

/// <summary>The forms of each noun and verb that a model knows.</summary>
internal sealed class Inflections
{
    private readonly Inflection[][] _paradigms;
    private readonly Dictionary<(string Form, char Family), Inflection[]> _byForm = [];

    /// <param name="paradigms">The commonest words first: a form of two verbs, such as "found", belongs to the earlier.</param>
    public Inflections(Inflection[][] paradigms)
    {
        _paradigms = paradigms;
        foreach (var (paradigm, member) in paradigms.SelectMany(paradigm => paradigm.Select(member => (paradigm, member))).OrderBy(pair => pair.member.IsMistake))
        {
            _byForm.TryAdd((member.Form, member.Tag[0]), paradigm);
        }
    }

    public static Inflections Read(BinaryReader reader) => new([.. reader.ReadStrings().Select(paradigm => Array.ConvertAll(paradigm.Split(' '), Parse))]);

    /// <summary>What is wrong when one form stands for another.</summary>
    public static GrammarErrorKind ErrorBetween(Inflection one, Inflection other) =>
        one.Tag[0] == 'N' ? GrammarErrorKind.NounNumber
        : (one.Tag, other.Tag) is ("VBZ" or "VBP", "VBZ" or "VBP") || (one.Form, other.Form) is ("was", "were") or ("were", "was") ? GrammarErrorKind.Agreement
        : GrammarErrorKind.VerbForm;

    /// <summary>The member of a paradigm that a word is. Its tag decides between those that are spelled alike.</summary>
    public static Inflection Find(Inflection[] paradigm, string form, string tag)
    {
        Inflection found = default;
        foreach (var member in paradigm)
        {
            found = member.Form == form && (found.Form is null || member.Tag == tag) ? member : found;
        }

        return found;
    }

    /// <summary>The forms of a word that is tagged as a common noun or a verb, itself included. Empty for any other word.</summary>
    public Inflection[] Of(string form, string tag) => tag is "NN" or "NNS" or ['V', ..]
        ? _byForm.GetValueOrDefault((form, tag[0])) ?? _byForm.GetValueOrDefault((form, tag[0] == 'N' ? 'V' : 'N')) ?? []
        : [];

    public void Write(BinaryWriter writer) =>
        writer.WriteStrings([.. _paradigms.Select(paradigm => string.Join(' ', paradigm.Select(member => $"{member.Form}{(member.IsMistake ? '*' : '/')}{member.Tag}")))]);

    private static Inflection Parse(string member) => member.AsSpan().IndexOfAny('/', '*') is > 0 and int at && at < member.Length - 1
        ? new(member[..at], string.Intern(member[(at + 1)..]), member[at] == '*')
        : throw new FormatException("An inflection has no tag.");
}
