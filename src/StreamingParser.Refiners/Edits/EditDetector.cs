using StreamingParser.Models;

namespace StreamingParser.Refiners.Edits;

/// <summary>The linear classifier of Charniak and Johnson (2001). A word is edited if the weights of its features add up to more than 0.</summary>
internal sealed class EditDetector(Dictionary<uint, float> weights)
{
    public static EditDetector Read(BinaryReader reader) => new(reader.ReadArray<uint>().Zip(reader.ReadArray<float>()).ToDictionary());

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray(weights.Keys.ToArray());
        writer.WriteArray(weights.Values.ToArray());
    }

    public bool[] Detect(IReadOnlyList<string> words, IReadOnlyList<string> tags) => Array.ConvertAll(EditVariables.Of(words, tags), values =>
    {
        float sum = 0;
        for (int tuple = 0; tuple < EditVariables.FeatureCount; tuple++)
        {
            sum += weights.GetValueOrDefault(EditVariables.Feature(tuple, values));
        }

        return sum > 0;
    });
}
