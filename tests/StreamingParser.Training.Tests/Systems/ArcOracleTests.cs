using System.Numerics;
using CsCheck;
using StreamingParser.Refiners.ArcEager;
using StreamingParser.Refiners.Tagging;
using StreamingParser.Training.Corpora;
using StreamingParser.Training.Systems.ArcEager;

namespace StreamingParser.Training.Tests.Systems;

public sealed class ArcOracleTests
{
    private const string Seed = "0000000000000";

    public static TheoryData<int> Schemes => [.. Enum.GetValues<RepairScheme>().Select(scheme => (int)scheme)];

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Any_choice_among_the_oracles_moves_reaches_the_gold_tree(int scheme) => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            var gold = RandomTree(random, (RepairScheme)scheme);
            var machine = new ArcMachine(gold.Tokens, (RepairScheme)scheme, FeatureSet.Paper);
            var oracle = new ArcOracle(gold, (RepairScheme)scheme);

            int[] heads = machine.HeadsOf(Walk(machine, oracle.Moves, random));

            Assert.Equal(gold.Heads.Select((head, token) => gold.IsRepair[token] ? ArcMachine.Removed : head), heads);
        },
        seed: Seed,
        iter: 1000,
        threads: 1);

    [Theory]
    [MemberData(nameof(Schemes))]
    public void Any_valid_moves_end_with_no_kept_word_hanging_from_a_repair(int scheme) => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            var machine = new ArcMachine(new TaggedToken[random.Next(90)], (RepairScheme)scheme, FeatureSet.Basic);

            var state = Walk(machine, _ => ulong.MaxValue, random);

            int[] heads = machine.HeadsOf(state);
            Assert.Equal((null, heads.Length), (state.Stack, state.Next));
            Assert.All(heads.Where(head => head >= 0), head => Assert.NotEqual(ArcMachine.Removed, heads[head]));
        },
        seed: Seed,
        iter: 300,
        threads: 1);

    [Fact]
    public void Edit_takes_the_right_descendants_and_hands_back_the_left_children()
    {
        // our bus left early came late
        var machine = new ArcMachine(new TaggedToken[6], RepairScheme.Edit, FeatureSet.Basic);
        ArcState After(ArcState state, params ArcMove[] moves) => moves.Aggregate(state, (from, move) => machine.Apply(from, (int)move));

        var edited = After(machine.Start, ArcMove.Shift, ArcMove.Left, ArcMove.Shift, ArcMove.Left, ArcMove.Shift, ArcMove.Right, ArcMove.Reduce, ArcMove.Edit);
        var finished = After(edited, ArcMove.Left, ArcMove.Shift, ArcMove.Right, ArcMove.Reduce, ArcMove.Left);

        Assert.Equal(1, edited.Stack!.Token);
        Assert.Equal([1, 4, ArcMachine.Removed, ArcMachine.Removed, ArcMachine.Root, 4], machine.HeadsOf(finished));
    }

    private static ArcState Walk(ArcMachine machine, Func<ArcState, ulong> allowed, Random random)
    {
        var state = machine.Start;
        while (machine.Moves(state) is not 0 and ulong valid)
        {
            ulong moves = valid & allowed(state);
            Assert.NotEqual(0UL, moves);
            for (int skipped = random.Next(BitOperations.PopCount(moves)); skipped > 0; skipped--)
            {
                moves &= moves - 1;
            }

            state = machine.Apply(state, BitOperations.TrailingZeroCount(moves));
        }

        return state;
    }

    // Any tree at all: crossing arcs, several roots, unknown heads, and fluent words under repairs.
    private static GoldTree RandomTree(Random random, RepairScheme scheme)
    {
        int[] order = [.. Enumerable.Range(1, random.Next(1, 13))];
        random.Shuffle(order);
        CorpusToken[] tokens =
        [
            .. order.Select((id, at) => new CorpusToken("word")
            {
                Id = id,
                Head = random.Next(-1, 4 * at) is >= 0 and int pick ? order[pick / 4] : random.Next(CorpusToken.UnknownHead, 1),
                Kind = random.Next(10) switch { < 3 => Disfluency.Repair, 3 => Disfluency.Filler, _ => Disfluency.None },
            }).OrderBy(token => token.Id),
        ];
        return GoldTree.Of(tokens, new TaggedToken[tokens.Length], scheme);
    }
}
