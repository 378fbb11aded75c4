using StreamingParser.Models;
using StreamingParser.Refiners.Phrases;
using StreamingParser.Text;

namespace StreamingParser.Refiners;

/// <summary>Gives finished segments phrase-structure trees, after Charniak and Johnson (2001). It is immutable.</summary>
public sealed class PhraseParser
{
    private const int BeamWidth = 8;

    private readonly PhraseModel _model;

    internal PhraseParser(PhraseModel model) => _model = model;

    /// <summary>Reads a file that <c>train --system phrases</c> wrote.</summary>
    /// <exception cref="InvalidDataException">The file is not such a model, is damaged, or is from a newer release.</exception>
    public static PhraseParser Load(string path)
    {
        using var file = File.OpenRead(path);
        return new(ModelFile.Read(file, $"'{path}'", PhraseModel.Kind, PhraseModel.Read));
    }

    /// <summary>Reads a model from the rest of a stream.</summary>
    /// <exception cref="InvalidDataException">The data is not such a model, is damaged, or is from a newer release.</exception>
    public static PhraseParser Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(ModelFile.Read(stream, "The data", PhraseModel.Kind, PhraseModel.Read));
    }

    /// <summary>
    /// The segment's tree in the Penn Treebank's brackets, on one line. Its leaves are the segment's tokens with their tags, every one and
    /// in order. Repairs are under EDITED nodes. In a leaf, brackets are written -LRB- and -RRB-, and spaces and control characters as _.
    /// </summary>
    public string Parse(Segment segment)
    {
        ArgumentNullException.ThrowIfNull(segment);
        if (segment.Tokens.Count == 0)
        {
            throw new ArgumentException("The segment has no tokens.", nameof(segment));
        }

        var tokens = _model.Tagger.Tag(segment.Tokens.Select(token => Spelling.NormalForm(token.Text)));
        PhraseWord[] words =
        [
            .. segment.Tokens.Select((token, at) => new PhraseWord(
                Array.IndexOf(_model.Tagger.Tags, token.Tag) is >= 0 and int tag ? tokens[at] with { Tag = (byte)(tag + 1) } : tokens[at],
                Phrase.Leaf(token.Tag, token.Text),
                segment.Words[token.Word].Disfluency == Disfluency.Repair)),
        ];
        return _model.Parse(words, BeamWidth).ToString();
    }
}
