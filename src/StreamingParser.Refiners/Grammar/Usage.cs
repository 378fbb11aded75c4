using StreamingParser.Models;
using StreamingParser.Text;

namespace StreamingParser.Refiners.Grammar;

/// <summary>What governs the form of a noun or a verb: its determiner or its auxiliary.</summary>
internal enum Frame
{
    Any,
    Bare,
    Indefinite,
    Definite,
    Determined,
    Single,
    Several,
    Compound,
    Finite,
    AfterBe,
    AfterHave,
    Infinitive,
    AfterPreposition,
}

/// <summary>
/// How often each noun and verb form was seen in each frame. N-grams cannot look past adjectives, and a small text has too few of them
/// to show that "scientist" never stands bare while "science" does.
/// </summary>
/// <param name="levels">By <see cref="KeyOf"/>, the level of each count: 0 for none, and two more for each doubling.</param>
internal sealed class Usage(Dictionary<uint, byte> levels)
{
    /// <summary>Counts the nouns and verbs among the words of some sentences.</summary>
    public static Usage Count(IEnumerable<Node> words) => new(words.Where(word => word.Tag is "NN" or "NNS" or ['V', ..])
        .SelectMany(word => new[] { KeyOf(word.FormHash, Frame.Any), KeyOf(word.FormHash, word.Tag[0] == 'N' ? OfNoun(word) : OfVerb(word)) })
        .CountBy(key => key).ToDictionary(pair => pair.Key, pair => (byte)Math.Round(2 * Math.Log2(pair.Value + 1))));

    public static Usage Read(BinaryReader reader) => new(reader.ReadArray<uint>().Zip(reader.ReadArray<byte>()).ToDictionary());

    public static Frame OfNoun(Node noun)
    {
        if (noun.Next.Tag is "NN" or "NNS" && !noun.HasMark)
        {
            return Frame.Compound;
        }

        var word = noun.Previous;
        while ((word.Tag is "NN" or "NNP" or ['J', ..] && After(word.Form) == Frame.Bare) || (word.Tag is ['R', 'B', ..] && word.Next.Tag is ['J', ..]))
        {
            word = word.Previous;
        }

        word = word.Tag is "VBN" or "VBG" && word.Previous.Tag is "DT" or "PRP$" ? word.Previous : word;
        return After(word.Form) is not Frame.Bare and var frame ? frame
            : word.Tag switch { "CD" => Frame.Several, "DT" or "PRP$" or "POS" or "WDT" => Frame.Determined, _ => Frame.Bare };
    }

    /// <summary>The frame that a word gives a noun, where its spelling is enough to tell.</summary>
    public static Frame After(string word) => word switch
    {
        "a" or "an" => Frame.Indefinite,
        "the" => Frame.Definite,
        "one" or "each" or "every" or "another" or "this" => Frame.Single,
        "these" or "those" or "many" or "several" or "few" or "both" or "various" => Frame.Several,
        _ => Frame.Bare,
    };

    public static Frame OfVerb(Node verb)
    {
        var word = verb.Previous;
        while (word.Tag == "RB")
        {
            word = word.Previous;
        }

        return word.Form switch
        {
            "be" or "am" or "is" or "are" or "was" or "were" or "been" or "being" or "'m" or "'re" or "'s" => Frame.AfterBe,
            "have" or "has" or "had" or "having" or "'ve" => Frame.AfterHave,
            "to" or "do" or "does" or "did" => Frame.Infinitive,
            _ => word.Tag switch { "MD" => Frame.Infinitive, "IN" => Frame.AfterPreposition, _ => Frame.Finite },
        };
    }

    public uint Of(uint form, Frame frame) => levels.GetValueOrDefault(KeyOf(form, frame));

    public void Write(BinaryWriter writer)
    {
        uint[] keys = [.. levels.Keys.Order()];
        writer.WriteArray(keys);
        writer.WriteArray(Array.ConvertAll(keys, key => levels[key]));
    }

    private static uint KeyOf(uint form, Frame frame) => Hashing.Mix(form, (uint)frame);
}
