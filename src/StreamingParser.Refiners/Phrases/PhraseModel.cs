using StreamingParser.Models;
using StreamingParser.Refiners.Edits;
using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Scoring.Linear;

namespace StreamingParser.Refiners.Phrases;

/// <summary>A word to be parsed, as the model sees it and as it is to be written.</summary>
internal readonly record struct PhraseWord(TaggedToken Token, Phrase Leaf, bool IsEdited);

/// <summary>The two passes of Charniak and Johnson (2001): an edit detector, and a parser of the words that it leaves.</summary>
internal sealed record PhraseModel(SegmentTagger Tagger, EditDetector Detector, PhraseLabels Labels, IFeatureWeights Weights)
{
    public const string Kind = "phrase-structure model";

    public static PhraseModel Read(BinaryReader reader)
    {
        var model = new PhraseModel(SegmentTagger.Read(reader), EditDetector.Read(reader), PhraseLabels.Read(reader), reader.ReadTable());
        return model.Labels.MoveCount <= model.Weights.Width ? model : throw new FormatException("Its moves do not match its weights.");
    }

    public void Write(BinaryWriter writer)
    {
        Tagger.Write(writer);
        Detector.Write(writer);
        Labels.Write(writer);
        writer.WriteTable(Weights);
    }

    /// <summary>Parses the words that are not edited, and puts each run of the others back as an EDITED node, as high as it can go.</summary>
    public Phrase Parse(IReadOnlyList<PhraseWord> words, int beamWidth)
    {
        int[] places = [.. Enumerable.Range(0, words.Count).Where(place => !words[place].IsEdited)];
        IEnumerable<Phrase> EditedBetween(int start, int end) => start < end ? [new(Phrase.Edited, [.. words.Take(start..end).Select(word => word.Leaf)])] : [];
        Phrase Build(Constituent constituent)
        {
            List<Phrase> children = [];
            for (var child = constituent.LastChild; child is not null; child = child.Sibling)
            {
                children.Add(Build(child));
                children.AddRange(child.Sibling is null ? [] : EditedBetween(places[child.Start - 1] + 1, places[child.Start]));
            }

            children.Reverse();
            return constituent.Label == Constituent.OfWord ? words[places[constituent.Head]].Leaf : new(Labels.Names[constituent.Label], children);
        }

        if (places.Length == 0)
        {
            return EditedBetween(0, words.Count).Single();
        }

        var machine = new PhraseMachine(Array.ConvertAll(places, place => words[place].Token), Labels);
        var tree = Build(new StepBeam<PhraseState>(machine, Weights, beamWidth).Finish().State.Done);
        IReadOnlyList<Phrase> parsed = tree.IsLeaf ? [tree] : tree.Children;
        return new(tree.IsLeaf ? "X" : tree.Label, [.. EditedBetween(0, places[0]), .. parsed, .. EditedBetween(places[^1] + 1, words.Count)]);
    }
}
