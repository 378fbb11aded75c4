namespace StreamingParser;

/// <summary>A trained model. It is immutable, so one instance serves any number of streams and threads.</summary>
public sealed class ParserModel
{
    /// <summary>Reads a model file.</summary>
    /// <exception cref="InvalidDataException">The file is not a model, is damaged, or is from a newer release.</exception>
    public static ParserModel Load(string path) => throw new NotImplementedException();

    /// <summary>Reads a model from the rest of a stream.</summary>
    /// <exception cref="InvalidDataException">The data is not a model, is damaged, or is from a newer release.</exception>
    public static ParserModel Load(Stream stream) => throw new NotImplementedException();

    /// <summary>Starts a stream of words.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or the model lacks the segmenter.</exception>
    public ParseStream OpenStream(ParseOptions? options = null) => throw new NotImplementedException(ToString());
}
