using System.Runtime.InteropServices;
using StreamingParser.Models;

namespace StreamingParser.Training.Neural;

/// <summary>All that training carries from one epoch to the next, which is what a checkpoint holds.</summary>
internal sealed class LearningState(Weights weights, TrainingPlan plan)
{
    private const string Kind = "training checkpoint";

    private double _bestMerit = double.NegativeInfinity;

    public AdamW Optimiser { get; } = new(weights);

    public int EpochsDone { get; private set; }

    public ParserModel? Best { get; private set; }

    private string Recipe => FormattableString.Invariant($"{weights.Shape}, {plan.Epochs} epochs, seed {plan.Seed}, rate {plan.LearningRate}, tokens {Sizes}");

    private string Sizes => string.Join('+', plan.Corpora.Select(corpus => FormattableString.Invariant($"{corpus.Tokens.Count()}@{corpus.Weight}")));

    private Matrix[] Matrices => [.. weights.All, .. Optimiser.Means.All, .. Optimiser.Squares.All];

    public void FinishEpoch(ParserModel model, double merit)
    {
        EpochsDone++;
        (Best, _bestMerit) = merit >= _bestMerit ? (model, merit) : (Best, _bestMerit);
    }

    public void Save(string path) => WholeFile.Write(path, file => ModelFile.Write(file, Kind, writer =>
    {
        writer.Write(Recipe);
        writer.Write(EpochsDone);
        writer.Write(Optimiser.Steps);
        writer.Write(_bestMerit);
        Array.ForEach(Matrices, matrix => writer.Write(MemoryMarshal.AsBytes(matrix.Values)));
        Best!.Save(writer.BaseStream);
    }));

    public void Load(string path)
    {
        using var file = File.OpenRead(path);
        Best = ModelFile.Read(file, $"'{path}'", Kind, reader =>
        {
            if (reader.ReadString() != Recipe)
            {
                throw new InvalidDataException($"'{path}' is from a run with other corpora, epochs, seed or learning rate. Repeat that run's command, or name another checkpoint.");
            }

            (EpochsDone, Optimiser.Steps, _bestMerit) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadDouble());
            Array.ForEach(Matrices, matrix => reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(matrix.Values)));
            return ParserModel.Load(reader.BaseStream);
        });
    }
}
