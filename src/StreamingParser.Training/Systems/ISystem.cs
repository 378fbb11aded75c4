namespace StreamingParser.Training.Systems;

/// <summary>A reader of whole segments that <c>train --system</c> trains and <c>evaluate</c> measures.</summary>
internal interface ISystem
{
    /// <summary>What <c>--system</c> calls it.</summary>
    string Name { get; }

    /// <summary>The kind of its model files, by which <c>evaluate</c> knows them.</summary>
    string Kind { get; }

    /// <summary>The passes over the corpora, unless the user says otherwise.</summary>
    int Epochs { get; }

    IReadOnlyList<Setting> TrainingSettings => [];

    IReadOnlyList<Setting> TrialSettings => [];

    /// <summary>Trains a model, and gives what writes the content of its file.</summary>
    Action<BinaryWriter> Train(TrainingRun run, Settings settings);

    OrderedDictionary<string, double> Evaluate(SystemFile model, Trial trial);
}
