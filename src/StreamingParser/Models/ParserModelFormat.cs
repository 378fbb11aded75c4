using StreamingParser.Scoring;
using StreamingParser.Scoring.Linear;
using StreamingParser.Scoring.Neural;
using StreamingParser.Text;

namespace StreamingParser.Models;

/// <summary>The content of a parser's file: its lexicon, tags and labeller, then the weights of one kind of scorer.</summary>
internal static class ParserModelFormat
{
    public const string Kind = "parser model";

    private const string Linear = "linear";
    private const string Neural = "neural";

    public static void Write(BinaryWriter writer, ParserModel model)
    {
        LexiconFormat.Write(writer, model.Lexicon);
        writer.WriteStrings(model.Tags);
        writer.WriteStrings(model.Labeller.Labels);
        writer.WriteTable(model.Labeller.Weights);
        if (model.Scoring is LinearModel linear)
        {
            WriteLinear(writer, linear);
        }
        else
        {
            WriteNeural(writer, (NeuralModel)model.Scoring);
        }
    }

    public static ParserModel Read(BinaryReader reader)
    {
        var lexicon = LexiconFormat.Read(reader);
        string[] tags = reader.ReadStrings();
        var labeller = new Labeller(reader.ReadStrings(), reader.ReadTable());
        IScoringModel scoring = reader.ReadString() switch
        {
            Linear => ReadLinear(reader, lexicon.Vocabulary, tags.Length),
            Neural => ReadNeural(reader, lexicon.Vocabulary, tags.Length),
            _ => throw new FormatException("Its scorer is of an unknown kind."),
        };
        return new(lexicon, tags, labeller, scoring);
    }

    private static void WriteLinear(BinaryWriter writer, LinearModel model)
    {
        writer.Write(Linear);
        writer.WriteTable(model.Tagger);
        writer.WriteTable(model.Ends);
        writer.Write(model.IsProbabilistic);
        foreach (var parser in (IFeatureWeights?[])[model.Explicit, model.Implicit])
        {
            writer.Write(parser is not null);
            if (parser is not null)
            {
                writer.WriteTable(parser);
            }
        }
    }

    private static LinearModel ReadLinear(BinaryReader reader, Vocabulary vocabulary, int tagCount) => new(vocabulary, tagCount, reader.ReadTable(), reader.ReadTable())
    {
        IsProbabilistic = reader.ReadBoolean(),
        Explicit = reader.ReadBoolean() ? reader.ReadTable() : null,
        Implicit = reader.ReadBoolean() ? reader.ReadTable() : null,
    };

    private static void WriteNeural(BinaryWriter writer, NeuralModel model)
    {
        writer.Write(Neural);
        Array.ForEach([model.Shape.Embedding, model.Shape.Memory, model.Shape.Vector, model.Shape.Hidden], writer.Write);
        writer.WriteArray(model.Inputs.Values);
        writer.WriteArray(model.Inputs.Scales);
        foreach (var matrix in (QuantisedMatrix[])[model.Lstm, model.Projection, model.Leftward, .. model.Slots])
        {
            writer.WriteArray(matrix.Weights);
            writer.WriteArray(matrix.Scales);
        }

        Array.ForEach([model.LstmBias, model.ProjectionBias, model.Ahead, model.TokenHeads, model.TokenBias, model.Facts, model.MoveHeads, model.MoveBias], writer.WriteArray);
        Array.ForEach([model.EvidenceWeights.Removal, model.EvidenceWeights.End, model.EvidenceWeights.Verdict], writer.Write);
    }

    private static NeuralModel ReadNeural(BinaryReader reader, Vocabulary vocabulary, int tagCount)
    {
        var shape = new NetworkShape(vocabulary.Entries.Length, tagCount, reader.ReadCount(), reader.ReadCount(), reader.ReadCount(), reader.ReadCount());
        return new(shape)
        {
            Inputs = new(shape.Embedding, reader.ReadArray<sbyte>(), reader.ReadArray<float>()),
            Lstm = ReadMatrix(reader),
            Projection = ReadMatrix(reader),
            Leftward = ReadMatrix(reader),
            Slots = Array.ConvertAll(new int[StateInputs.SlotCount], _ => ReadMatrix(reader)),
            LstmBias = reader.ReadArray<float>(),
            ProjectionBias = reader.ReadArray<float>(),
            Ahead = reader.ReadArray<float>(),
            TokenHeads = reader.ReadArray<float>(),
            TokenBias = reader.ReadArray<float>(),
            Facts = reader.ReadArray<float>(),
            MoveHeads = reader.ReadArray<float>(),
            MoveBias = reader.ReadArray<float>(),
            EvidenceWeights = new(reader.ReadSingle(), reader.ReadSingle(), reader.ReadSingle()),
        };
    }

    private static QuantisedMatrix ReadMatrix(BinaryReader reader)
    {
        var (weights, scales) = (reader.ReadArray<sbyte>(), reader.ReadArray<float>());
        return new(weights.Length / Math.Max(1, scales.Length), scales.Length, weights, scales);
    }
}
