using StreamingParser.Text;
using StreamingParser.Training.Corpora;

namespace StreamingParser.Training.Examples;

/// <summary>How long speakers pause in each kind of place, learned from the corpora with times, to give pauses to those without.</summary>
internal sealed class PauseModel
{
    // Recognisers' alignments are noisier than a corpus's.
    private const double Noise = 0.1;

    // In conversation, many segments follow the last one without a breath.
    private const double RunOn = 0.4;

    private const int LeastSamples = 200;

    private readonly List<byte>[] _seen = [.. Enum.GetValues<Place>().Select(_ => new List<byte>())];

    public PauseModel(IEnumerable<Corpus> corpora)
    {
        foreach (var document in corpora.SelectMany(corpus => corpus.Documents).Where(document => document.Layers.HasFlag(Layers.Times)))
        {
            CorpusToken previous = new("");
            foreach (var sentence in document.Sentences)
            {
                foreach (var (at, token) in sentence.Tokens.Index().Where(item => !item.Item.Continues))
                {
                    if (Measured(previous, token) is > 0 and byte bucket)
                    {
                        Count(PlaceOf(previous, token, at == 0, startsTurn: false), bucket);
                    }

                    previous = token;
                }
            }
        }
    }

    private enum Place
    {
        TurnStart,
        SegmentStart,
        BesideFiller,
        Interruption,
        Other,
    }

    public bool IsKnown => _seen.All(samples => samples.Count >= LeastSamples);

    public static byte Measured(in CorpusToken previous, in CorpusToken token) =>
        TokenInfo.BucketOf(token.Start - previous.End is var pause && float.IsNaN(pause) ? null : pause);

    public byte Draw(in CorpusToken previous, in CorpusToken token, bool startsSegment, bool startsTurn, Random random) =>
        random.OneOf(_seen[(int)(random.Happens(startsSegment && !startsTurn ? RunOn : Noise) ? Place.Other : PlaceOf(previous, token, startsSegment, startsTurn))]);

    // A corpus of single microphones marks no turns. A long gap is someone else's turn.
    private void Count(Place place, byte bucket)
    {
        if (place == Place.SegmentStart && bucket >= TokenInfo.BucketOf(0.5))
        {
            _seen[(int)Place.TurnStart].Add(bucket);
        }

        if (place != Place.SegmentStart || bucket < TokenInfo.BucketOf(2.5))
        {
            _seen[(int)place].Add(bucket);
        }
    }

    // Where repairs are not marked, a word said twice stands in for them.
    private static Place PlaceOf(in CorpusToken previous, in CorpusToken token, bool startsSegment, bool startsTurn) =>
        startsSegment ? (startsTurn ? Place.TurnStart : Place.SegmentStart)
        : previous.Kind == Disfluency.Filler || token.Kind == Disfluency.Filler ? Place.BesideFiller
        : previous.Form == token.Form || (!previous.IsFluent && previous.Kind != token.Kind) ? Place.Interruption
        : Place.Other;
}
