using System.CommandLine;
using StreamingParser.Cli.Running;
using StreamingParser.Models.English;
using StreamingParser.Refiners;

namespace StreamingParser.Cli.Commands;

/// <summary>For each second pass, <c>--NAME</c> to ask for it and <c>--NAME-model</c> to give a file in place of the English model.</summary>
internal sealed class SecondPassFlags
{
    // In the order in which they run. A server knows them by the same names.
    private readonly Pass[] passes =
    [
        new("refine", "Reread each segment from the right, to find more repairs.", "bct", (path, _) => path is null ? EnglishRefiners.Refiner : Refiner.Load(path)),
        RepairGrammar(new()),
    ];

    /// <summary>Adds the flags to a command.</summary>
    /// <param name="command">The command.</param>
    /// <param name="isServer">Whether it offers every pass, and so takes only their models.</param>
    public SecondPassFlags(Command command, bool isServer = false)
    {
        foreach (var option in passes.SelectMany(IEnumerable<Option> (pass) => isServer ? pass.Settings : [pass.Flag, .. pass.Settings]))
        {
            command.Options.Add(option);
        }
    }

    /// <summary>The passes that were asked for, for a server to run.</summary>
    /// <exception cref="CommandException">A model file was given that the server cannot use.</exception>
    public string[] Names(ParseResult parsed, bool isRemote) => isRemote && passes.FirstOrDefault(pass => pass.GivenSetting(parsed) is not null) is { } local
        ? throw CommandException.Usage($"A server uses its own models. Give {local.GivenSetting(parsed)!.Name} to 'serve', and {local.Flag.Name} here.")
        : [.. Asked(parsed).Select(pass => pass.Name)];

    public OrderedDictionary<string, SecondPass> LoadAsked(ParseResult parsed) => Load(Asked(parsed), parsed);

    public OrderedDictionary<string, SecondPass> LoadAll(ParseResult parsed) => Load(passes, parsed);

    private static Pass RepairGrammar(GrammarFlags flags) =>
        new("repair-grammar", "Mend articles, prepositions and the forms of nouns and verbs. This changes what was said.", "grammar", flags.Load, flags.Confidence, flags.Arpa);

    private static OrderedDictionary<string, SecondPass> Load(IEnumerable<Pass> chosen, ParseResult parsed) =>
        new(chosen.Select(pass => KeyValuePair.Create(pass.Name, pass.Load(Flags.FileOf(parsed, pass.Model), parsed))));

    private IEnumerable<Pass> Asked(ParseResult parsed) => passes.Where(pass => parsed.GetValue(pass.Flag) || pass.GivenSetting(parsed) is not null);

    private sealed record Pass(string Name, string Description, string System, Func<string?, ParseResult, SecondPass> Load, params Option[] OwnSettings)
    {
        public Option<bool> Flag { get; } = new($"--{Name}") { Description = Description, Arity = ArgumentArity.Zero };

        public Option<string> Model { get; } = new($"--{Name}-model") { Description = $"Run '{Name}' with this file from 'train --system {System}', not the English model.", HelpName = "PATH" };

        /// <summary>The flags that belong where the pass runs. Giving one asks for the pass.</summary>
        public Option[] Settings => [Model, .. OwnSettings];

        public Option? GivenSetting(ParseResult parsed) => Array.Find(Settings, parsed.IsGiven);
    }
}
