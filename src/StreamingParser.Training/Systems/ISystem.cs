using StreamingParser.Training.Corpora;
using StreamingParser.Training.Evaluation;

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

/// <summary>What a system is measured on.</summary>
/// <param name="Path">The corpus as the user named it, for a system that reads a kind of its own.</param>
/// <param name="Condition">What the system is told besides the words, if the user said.</param>
/// <param name="Parser">The live model, for a system that works with one.</param>
/// <param name="Options">The settings of the live model's streams.</param>
/// <param name="Settings">The system's own.</param>
internal sealed record Trial(string Path, Condition? Condition, Lazy<ParserModel> Parser, ParseOptions Options, Settings Settings)
{
    public Corpus Read(Text.LanguageRules rules) => ConlluReader.Read(Path, rules);
}
