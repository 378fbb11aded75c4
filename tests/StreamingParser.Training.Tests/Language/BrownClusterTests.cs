using StreamingParser.Training.Language;

namespace StreamingParser.Training.Tests.Language;

public class BrownClusterTests
{
    [Fact]
    public void Words_with_the_same_neighbours_share_a_cluster()
    {
        // Three kinds of word, which follow one another in turn.
        int[] kinds = [0, 0, 1, 0, 2, 1, 1, 2, 2, 0, 1, 2];
        var bigrams = kinds.Index().SelectMany(first => kinds.Index().Where(second => second.Item == (first.Item + 1) % 3).Select(second => (first.Index, second.Index)))
            .ToDictionary(pair => pair, _ => 5L);

        byte[] clusters = BrownClusters.Induce(bigrams, kinds.Length, 3);

        Assert.Equal(3, clusters.Distinct().Count());
        Assert.Equal(3, clusters.Zip(kinds).Distinct().Count());
    }
}
