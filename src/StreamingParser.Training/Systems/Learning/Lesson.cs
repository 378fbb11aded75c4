using StreamingParser.Refiners.Stepping;

namespace StreamingParser.Training.Systems.Learning;

/// <summary>One segment to learn from: its transition system, and the moves that lead to the right answer.</summary>
internal sealed record Lesson<TState>(IMachine<TState> Machine, Func<TState, ulong> Oracle);
