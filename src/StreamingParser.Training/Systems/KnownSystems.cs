using StreamingParser.Training.Systems.ArcEager;
using StreamingParser.Training.Systems.Phrases;
using StreamingParser.Training.Systems.Pipeline;

namespace StreamingParser.Training.Systems;

internal static class KnownSystems
{
    public static IReadOnlyList<ISystem> All { get; } =
    [
        new Grammar.GrammarSystem(),
        ArcSystem.Bct,
        ArcSystem.Ut,
        ArcSystem.Edit,
        new PipelineSystem(),
        new PhraseSystem(),
    ];
}
