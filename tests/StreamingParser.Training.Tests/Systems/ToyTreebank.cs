using System.Text;

namespace StreamingParser.Training.Tests.Systems;

/// <summary>Sentences such as "the dog the cat uh saw a bus", with every layer that a system learns from.</summary>
internal static class ToyTreebank
{
    private static readonly string[] Determiners = ["the", "a", "our"];
    private static readonly string[] Nouns = ["dog", "cat", "bus", "child", "baker", "horse"];
    private static readonly string[] Verbs = ["saw", "chased", "found", "heard"];

    public static string Write(string path, int sentences, int seed)
    {
        var random = new Random(seed);
        var text = new StringBuilder("# newdoc id = toy\n# layers = segments disfluency tags dependencies\n");
        for (int sentence = 0; sentence < sentences; sentence++)
        {
            string Pick(string[] words) => words[random.Next(words.Length)];
            var (first, wrong, subject, verb, second, thing) = (Pick(Determiners), Pick(Nouns), Pick(Nouns), Pick(Verbs), Pick(Determiners), Pick(Nouns));
            int repair = random.Next(3) == 0 ? 2 : 0, pause = random.Next(4) == 0 ? 1 : 0, root = repair + pause + 3;
            (string Form, string Tag, int Head, string Label, string Misc)[] rows =
            [
                .. new[] { (first, "DT", 2, "det", "Disfl=Repair"), (wrong, "NN", 3, "reparandum", "Disfl=Repair") }.Take(repair),
                (first, "DT", repair + 2, "det", "_"), (subject, "NN", root, "nsubj", "_"),
                .. Enumerable.Repeat(("uh", "UH", root, "discourse", "Disfl=Filler"), pause),
                (verb, "VBD", 0, "root", "_"), (second, "DT", root + 2, "det", "_"), (thing, "NN", root, "dobj", "_"),
            ];
            string edited = repair > 0 ? $"(EDITED (NP (DT {first}) (NN {wrong})))" : "", filler = pause > 0 ? "(INTJ (UH uh))" : "";
            text.Append(sentence % 3 == 0 ? "# newpar\n" : "")
                .AppendJoin("", $"# tree = (S {edited} (NP (DT {first}) (NN {subject})) {filler} (VP (VBD {verb}) (NP (DT {second}) (NN {thing}))))\n")
                .AppendJoin("", rows.Select((row, at) => $"{at + 1}\t{row.Form}\t_\t_\t{row.Tag}\t_\t{row.Head}\t{row.Label}\t_\t{row.Misc}\n")).Append('\n');
        }

        File.WriteAllText(path, text.ToString());
        return path;
    }
}
