using System.Runtime.CompilerServices;
using StreamingParser.Text;
using StreamingParser.Transitions;

namespace StreamingParser.Scoring.Linear;

/// <summary>Fills in the <see cref="MoveTemplates"/> for a state.</summary>
internal sealed class MoveFeatures(Window<TokenInfo> tokens, Window<int> tags, Vocabulary vocabulary)
{
    /// <summary>The tokens seen beyond the buffer's first. The last of them has no tag yet.</summary>
    public const int Lookahead = 2;

    public const int Capacity = 256;

    private const int Absent = -1;

    [SkipLocalsInit]
    public Span<uint> Extract(in ParserState state, Span<uint> features)
    {
        int lastVisible = state.Next;
        while (lastVisible < state.Next + Lookahead && !tokens[lastVisible].IsEnd)
        {
            lastVisible++;
        }

        var s0 = state.Stack!;
        var s1 = s0.Next;
        ReadOnlySpan<int> slots =
        [
            s0.Token, At(s1), At(s1?.Next), state.Next, state.Next < lastVisible ? state.Next + 1 : Absent,
            state.Next + 1 < lastVisible ? state.Next + 2 : Absent, At(s0.Left), At(s0.Left?.Next), At(s0.Right), At(s0.Right?.Next),
            At(s1?.Left), At(s1?.Right), At(state.Waiting), At(state.Waiting?.Next), s0.LeftEdge, s0.RightEdge, s1?.RightEdge ?? Absent, state.BufferEdge,
        ];
        Span<uint> atoms = stackalloc uint[MoveTemplates.AtomCount];
        atoms.Clear();
        FillSlots(slots, atoms);
        FillFacts(state, lastVisible, atoms);

        ReadOnlySpan<byte> templates = MoveTemplates.Atoms;
        int count = 0;
        for (; templates.Length >= MoveTemplates.Arity; templates = templates[MoveTemplates.Arity..], count++)
        {
            features[count] = Hashing.Mix((uint)count, atoms[templates[0]], atoms[templates[1]], atoms[templates[2]], atoms[templates[3]]);
        }

        return features[..AddMatches(slots, features, count)];
    }

    private static int At(Subtree? tree) => tree?.Token ?? Absent;

    private static uint Valency(Subtree? children) => (uint)Subtree.CountOf(children);

    private void FillSlots(ReadOnlySpan<int> slots, Span<uint> atoms)
    {
        for (int slot = 0; slot < slots.Length; slot++)
        {
            if (slots[slot] != Absent)
            {
                ref readonly var token = ref tokens[slots[slot]];
                var own = atoms.Slice((int)MoveTemplates.W((Slot)slot), MoveTemplates.AtomsPerSlot);
                own[0] = TaggerFeatures.WordOf(token);
                own[1] = token.IsEnd || slot == (int)Slot.B2 ? 1 : (uint)tags[slots[slot]] + 2;
                own[2] = token.Cluster + 1u;
                own[3] = vocabulary.SixBitClusters[token.Cluster] + 1u;
                own[4] = vocabulary.FourBitClusters[token.Cluster] + 1u;
            }
        }
    }

    private void FillFacts(in ParserState state, int lastVisible, Span<uint> atoms)
    {
        var s0 = state.Stack!;
        int edge = state.BufferEdge;
        atoms[(int)Atom.Distance] = (uint)RoughCopy.Bucket(state.Next - s0.Token);
        atoms[(int)Atom.S0Valency] = (Valency(s0.Left) * 4) + Valency(s0.Right);
        atoms[(int)Atom.B0Valency] = Valency(state.Waiting);
        atoms[(int)Atom.Depth] = Valency(s0);
        atoms[(int)Atom.LastMove] = (uint)state.LastMove;
        atoms[(int)Atom.Edited] = (uint)RoughCopy.EditedNeighbours(state);
        atoms[(int)Atom.WordCopy] = Copy(state, s0.LeftEdge, lastVisible);
        atoms[(int)Atom.HeadCopy] = Copy(state, s0.Token, lastVisible);
        atoms[(int)Atom.TagCopy] = TagCopy(s0, edge, Math.Min(lastVisible, state.Next + 1));
        atoms[(int)Atom.Written] = Written(s0.RightEdge, edge);
        atoms[(int)Atom.Pause] = Pause(s0.RightEdge, edge);
        if (s0.Next is { } s1)
        {
            atoms[(int)Atom.StackDistance] = (uint)RoughCopy.Bucket(s0.Token - s1.Token);
            atoms[(int)Atom.EdgeCopy] = Copy(state, s1.LeftEdge, lastVisible) + (16 * Copy(state, s1.Token, lastVisible)) + 1;
            atoms[(int)Atom.StackWritten] = Written(s1.RightEdge, s0.LeftEdge);
            atoms[(int)Atom.StackPause] = Pause(s1.RightEdge, s0.LeftEdge);
        }
    }

    private uint Copy(in ParserState state, int from, int lastVisible)
    {
        var (length, isWhole) = RoughCopy.Match(tokens, state, from, state.BufferEdge, lastVisible);
        return (uint)(length * 2) + (isWhole ? 1u : 0);
    }

    private uint TagCopy(Subtree s0, int later, int lastTagged)
    {
        int earlier = s0.LeftEdge;
        uint length = 0;
        while (length < RoughCopy.MaxLength && earlier <= s0.RightEdge && later <= lastTagged && !tokens[later].IsEnd && tags[earlier] == tags[later])
        {
            (earlier, later, length) = (earlier + 1, later + 1, length + 1);
        }

        return (length * 2) + (earlier > s0.RightEdge ? 1u : 0);
    }

    // What the recogniser wrote between two tokens.
    private uint Written(int before, int after)
    {
        ref readonly var next = ref tokens[after];
        uint mark = (uint)(tokens[before].Mark == Mark.None ? tokens[Math.Max(before, after - 1)].Mark : tokens[before].Mark);
        return 1 + mark + (8 * (uint)next.Casing) + (tokens[before].IsPunctuated ? 32u : 0) + (next.FollowsFragment ? 64u : 0);
    }

    private uint Pause(int before, int after) => Math.Max(tokens[Math.Min(before + 1, after)].Pause, tokens[after].Pause);

    private int AddMatches(ReadOnlySpan<int> slots, Span<uint> features, int count)
    {
        const uint firstId = 1000;
        var matched = MoveTemplates.Matched;
        Span<uint> hashes = stackalloc uint[matched.Length];
        for (int i = 0; i < matched.Length; i++)
        {
            int token = slots[(int)matched[i]];
            hashes[i] = token == Absent ? (uint)i : tokens[token].Hash;
        }

        for (int i = 0; i < hashes.Length; i++)
        {
            for (int j = i + 1; j < hashes.Length; j++)
            {
                if (hashes[i] == hashes[j] && slots[(int)matched[i]] != slots[(int)matched[j]])
                {
                    features[count++] = Hashing.Mix(firstId, (uint)i, (uint)j);
                    features[count++] = Hashing.Mix(firstId + 1, (uint)i, (uint)j, hashes[i]);
                }
            }
        }

        ref readonly var top = ref tokens[slots[(int)Slot.S0]];
        for (var slot = Slot.B0; slot <= Slot.B2; slot++)
        {
            if (slots[(int)slot] != Absent && top.Begins(tokens[slots[(int)slot]]))
            {
                features[count++] = Hashing.Mix(firstId + 2, (uint)slot, (uint)RoughCopy.Bucket(top.Id / 300), (uint)Math.Min(3, top.Form.Length));
            }
        }

        return count;
    }
}
