using StreamingParser.Models;
using StreamingParser.Refiners.Stepping;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Scoring.Linear;

namespace StreamingParser.Refiners.ArcEager;

/// <summary>A trained arc-eager parser of whole segments.</summary>
internal sealed record ArcParser(SegmentTagger Tagger, Labeller Labeller, RepairScheme Scheme, FeatureSet Features, IFeatureWeights Weights)
{
    public static ArcParser Read(BinaryReader reader)
    {
        var parser = new ArcParser(SegmentTagger.Read(reader), new(reader.ReadStrings(), reader.ReadTable()), (RepairScheme)reader.ReadByte(), (FeatureSet)reader.ReadByte(), reader.ReadTable());
        return Enum.IsDefined(parser.Scheme) && Enum.IsDefined(parser.Features) && parser.Weights.Width == ArcMachine.MoveCount
            ? parser
            : throw new FormatException("Its moves or features are of an unknown kind.");
    }

    public void Write(BinaryWriter writer)
    {
        Tagger.Write(writer);
        writer.WriteStrings(Labeller.Labels);
        writer.WriteTable(Labeller.Weights);
        writer.Write((byte)Scheme);
        writer.Write((byte)Features);
        writer.WriteTable(Weights);
    }

    /// <summary>The tokens that the machine reads, in its order, and where each stood.</summary>
    public static (TaggedToken[] Tokens, int[] Places) Arrange(ReadOnlySpan<TaggedToken> all, RepairScheme scheme)
    {
        var (tokens, places) = TaggedToken.WithoutAsides(all);
        if (ArcMachine.ReadsBackwards(scheme))
        {
            Array.Reverse(tokens);
            Array.Reverse(places);
        }

        return (tokens, places);
    }

    /// <summary>An aside between two repairs is part of one longer repair, as the treebank has it. A filled pause stays one.</summary>
    public static void AbsorbAsides(Span<Disfluency> kinds)
    {
        for (int token = 0, repair = -1; token < kinds.Length; token++)
        {
            if (kinds[token] == Disfluency.Repair && repair >= 0)
            {
                kinds[repair..token].Replace(Disfluency.Discourse, Disfluency.Repair);
                kinds[repair..token].Replace(Disfluency.EditTerm, Disfluency.Repair);
            }

            repair = kinds[token] switch { Disfluency.Repair => token, Disfluency.None => -1, _ => repair };
        }
    }

    /// <summary>Each token's kind, and its head's position, or a negative number if it has none.</summary>
    public (Disfluency[] Kinds, int[] Heads) Parse(TaggedToken[] all, int beamWidth)
    {
        var (tokens, places) = Arrange(all, Scheme);
        var machine = new ArcMachine(tokens, Scheme, Features);
        var kinds = Array.ConvertAll(all, token => token.Aside);
        int[] heads = Array.ConvertAll(all, _ => ArcMachine.Removed);
        foreach (var (token, head) in machine.HeadsOf(new StepBeam<ArcState>(machine, Weights, beamWidth).Finish().State).Index())
        {
            heads[places[token]] = head < 0 ? head : places[head];
            kinds[places[token]] = head == ArcMachine.Removed ? Disfluency.Repair : Disfluency.None;
        }

        AbsorbAsides(kinds);
        return (kinds, heads);
    }
}
