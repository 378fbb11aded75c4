using StreamingParser.Models;
using StreamingParser.Scoring.Linear;

namespace StreamingParser.Refiners.Grammar;

/// <summary>All that the error-repair parser has learned. It shares nothing with a parser model, so it serves any English one.</summary>
/// <param name="Tagger">Gives Penn tags.</param>
/// <param name="Attachments">Scores an arc whose head is on the left in column 0, and on the right in column 1.</param>
/// <param name="Repairs">Gives the log-odds of an edit against the attachment, in column 0.</param>
/// <param name="Ngrams">Ranks the candidates.</param>
/// <param name="Usage">A second witness beside the n-grams.</param>
/// <param name="Inflections">The candidates for nouns and verbs.</param>
internal sealed record GrammarModel(SentenceTagger Tagger, IFeatureWeights Attachments, IFeatureWeights Repairs, NgramModel Ngrams, Usage Usage, Inflections Inflections)
{
    public const string Kind = "grammar model";

    public static GrammarModel Read(BinaryReader reader)
    {
        var model = new GrammarModel(
            new(reader.ReadStrings(), reader.ReadTable()), reader.ReadTable(), reader.ReadTable(), NgramModel.Read(reader), Usage.Read(reader), Inflections.Read(reader));
        return model is { Attachments.Width: RepairParser.Width, Repairs.Width: RepairParser.Width, Tagger.Tags: [_, ..] tags } && tags.Length <= model.Tagger.Weights.Width
            ? model
            : throw new FormatException("Its tables do not fit together.");
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteStrings(Tagger.Tags);
        writer.WriteTable(Tagger.Weights);
        writer.WriteTable(Attachments);
        writer.WriteTable(Repairs);
        Ngrams.Write(writer);
        Usage.Write(writer);
        Inflections.Write(writer);
    }
}
