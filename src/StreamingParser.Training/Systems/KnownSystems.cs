namespace StreamingParser.Training.Systems;

internal static class KnownSystems
{
    public static IReadOnlyList<ISystem> All { get; } =
    [
        new Grammar.GrammarSystem(),
    ];
}
