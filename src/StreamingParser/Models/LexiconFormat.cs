using StreamingParser.Text;

namespace StreamingParser.Models;

internal static class LexiconFormat
{
    public static void Write(BinaryWriter writer, Lexicon lexicon)
    {
        var rules = lexicon.Rules;
        string[] classed = [.. rules.Classes.Keys.Order(StringComparer.Ordinal)];
        writer.WriteStrings(classed);
        writer.WriteArray(Array.ConvertAll(classed, word => (int)rules.Classes[word]));
        string[] respelled = [.. rules.Respellings.Keys.Order(StringComparer.Ordinal)];
        writer.WriteStrings(respelled);
        Array.ForEach(respelled, word => writer.WriteStrings(rules.Respellings[word]));
        Array.ForEach([rules.Prefixes, rules.Suffixes, rules.KeptPhrases, rules.CorrectionCues, rules.CommaAfter, rules.CommaBefore], writer.WriteStrings);
        writer.Write(rules.WritesSpaces);
        Array.ForEach([rules.FullStop, rules.QuestionMark, rules.Comma], writer.Write);

        var vocabulary = lexicon.Vocabulary;
        writer.Write(vocabulary.Entries.Length);
        foreach (var entry in vocabulary.Entries)
        {
            writer.Write(entry.Form);
            writer.Write(entry.Cased);
            writer.Write(entry.Cluster);
            writer.Write(entry.Kinds);
        }

        writer.WriteArray(vocabulary.SixBitClusters);
        writer.WriteArray(vocabulary.FourBitClusters);
    }

    public static Lexicon Read(BinaryReader reader) => new(ReadRules(reader), ReadVocabulary(reader));

    private static LanguageRules ReadRules(BinaryReader reader)
    {
        var classes = new Dictionary<string, WordClass>();
        string[] classed = reader.ReadStrings();
        int[] values = reader.ReadArray<int>();
        for (int i = 0; i < Math.Min(classed.Length, values.Length); i++)
        {
            classes[classed[i]] = (WordClass)values[i];
        }

        var respellings = new Dictionary<string, string[]>();
        foreach (string word in reader.ReadStrings())
        {
            respellings[word] = reader.ReadStrings();
        }

        return new()
        {
            Classes = classes,
            Respellings = respellings,
            Prefixes = reader.ReadStrings(),
            Suffixes = reader.ReadStrings(),
            KeptPhrases = reader.ReadStrings(),
            CorrectionCues = reader.ReadStrings(),
            CommaAfter = reader.ReadStrings(),
            CommaBefore = reader.ReadStrings(),
            WritesSpaces = reader.ReadBoolean(),
            FullStop = reader.ReadString(),
            QuestionMark = reader.ReadString(),
            Comma = reader.ReadString(),
        };
    }

    private static Vocabulary ReadVocabulary(BinaryReader reader)
    {
        var entries = new VocabularyEntry[reader.ReadCount()];
        for (int id = 0; id < entries.Length; id++)
        {
            entries[id] = new(reader.ReadString(), reader.ReadString(), reader.ReadByte(), reader.ReadByte());
        }

        return new(entries, reader.ReadArray<byte>(), reader.ReadArray<byte>());
    }
}
