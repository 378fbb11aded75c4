using System.Globalization;
using StreamingParser.Refiners.Grammar;

namespace StreamingParser.Training.Grammar;

/// <summary>The paper's first experiment: parsing a treebank into which errors have been put.</summary>
internal static class InjectedTrial
{
    private const int Seed = 1;
    private static readonly int[] Percentages = [0, 5, 10, 15, 20];

    public static OrderedDictionary<string, double> Run(GrammarModel model, double confidence, IReadOnlyList<CleanSentence> treebank)
    {
        OrderedDictionary<string, double> figures = [];
        double tokens = treebank.Sum(sentence => sentence.Tokens.Length);
        foreach (int percentage in Percentages)
        {
            var (injector, random) = (new ErrorInjector(model.Inflections, percentage / 100.0, treebank), new Random(Seed));
            var (arcs, found, before, after) = (0, 0, 0, 0);
            foreach (var clean in treebank)
            {
                var faulty = injector.Inject(clean, random);
                List<Node> words = [.. new RepairParser(model, faulty.Tokens).Run(confidence).Words()];
                var distance = new EditDistance(words.Select(node => node.Form), faulty.Right);
                arcs += RightArcs(distance.Alignment(), [.. words.Select(node => words.IndexOf(node.Head))], clean.Heads!);
                (found, after) = (found + words.Count, after + distance.Value);
                before += EditDistance.Between([.. faulty.Tokens.Select(token => token.Form)], [.. faulty.Right]);
            }

            string rate = percentage.ToString("00", CultureInfo.InvariantCulture);
            figures[$"uas_{rate}"] = Math.Round(200 * arcs / (found + tokens), 2);
            figures[$"errors_{rate}"] = Math.Round(100 * before / tokens, 2);
            figures[$"errors_left_{rate}"] = Math.Round(100 * after / tokens, 2);
        }

        figures["slope"] = Math.Round((figures["uas_20"] - figures["uas_00"]) / Percentages[^1], 3);
        return figures;
    }

    /// <summary>The arcs whose two ends are aligned with the two ends of a right arc.</summary>
    public static int RightArcs(int?[] partners, int[] heads, int[] rightHeads) => Enumerable.Range(0, heads.Length)
        .Count(at => partners[at] is { } partner && rightHeads[partner] == (heads[at] == CleanSentence.Root ? CleanSentence.Root : partners[heads[at]]));
}
