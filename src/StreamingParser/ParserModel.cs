using StreamingParser.Models;
using StreamingParser.Scoring;
using StreamingParser.Scoring.Linear;
using StreamingParser.Text;

namespace StreamingParser;

/// <summary>A trained model. It is immutable, so one instance serves any number of streams and threads.</summary>
public sealed class ParserModel
{
    internal ParserModel(Lexicon lexicon, string[] tags, Labeller labeller, IScoringModel scoring) =>
        (Lexicon, Tags, Labeller, Scoring) = (lexicon, tags, labeller, scoring);

    internal Lexicon Lexicon { get; }

    internal string[] Tags { get; }

    internal Labeller Labeller { get; }

    internal IScoringModel Scoring { get; }

    /// <summary>Reads a model file.</summary>
    /// <exception cref="InvalidDataException">The file is not a model, is damaged, or is from a newer release.</exception>
    public static ParserModel Load(string path)
    {
        using var file = File.OpenRead(path);
        return ModelFile.Read(file, $"'{path}'", ParserModelFormat.Kind, ParserModelFormat.Read);
    }

    /// <summary>Reads a model from the rest of a stream.</summary>
    /// <exception cref="InvalidDataException">The data is not a model, is damaged, or is from a newer release.</exception>
    public static ParserModel Load(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return ModelFile.Read(stream, "The data", ParserModelFormat.Kind, ParserModelFormat.Read);
    }

    /// <summary>Writes the model in the current file format.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ModelFile.Write(stream, ParserModelFormat.Kind, writer => ParserModelFormat.Write(writer, this));
    }

    /// <summary>
    /// Splits running text into the words that a stream takes: at white space and, if the model's language is written without
    /// spaces, into the likeliest words of its vocabulary. Punctuation stays with its word.
    /// </summary>
    public IReadOnlyList<string> SplitWords(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        string[] spaced = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return Lexicon.Rules.WritesSpaces ? spaced : [.. spaced.SelectMany(run => WordSplitter.Split(run, Lexicon.Vocabulary))];
    }

    /// <summary>Starts a stream of words.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or the model lacks the segmenter.</exception>
    public ParseStream OpenStream(ParseOptions? options = null)
    {
        options ??= new();
        options.Validate();
        return Scoring.Supports(options.Segmenter)
            ? new(this, options)
            : throw new ArgumentException($"This model was not trained for the {options.Segmenter.ToString().ToLowerInvariant()} segmenter.");
    }
}
