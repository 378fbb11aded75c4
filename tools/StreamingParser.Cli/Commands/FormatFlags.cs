using System.CommandLine;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Commands;

/// <summary>The flags that choose how a transcript is read and how its segments are written.</summary>
internal sealed class FormatFlags
{
    private readonly Option<InputFormat> input = Flags.Choice(
        "--input-format",
        $"What the input is: {string.Join(", ", InputFormats.Names.Select(entry => entry.Name))}. [default: auto]",
        [.. InputFormats.Names]);

    private readonly Option<OutputFormat> output = Flags.Choice(
        "--format",
        "What to print. [default: text, one segment a line]",
        ("text", OutputFormat.Text),
        ("jsonl", OutputFormat.JsonLines),
        ("conllu", OutputFormat.Conllu));

    private readonly Option<bool> noSpeakers = new("--no-speakers")
    {
        Description = "Print no speaker labels. Speakers are still parsed apart.",
        Arity = ArgumentArity.Zero,
    };

    /// <summary>Adds the flags to a command.</summary>
    public FormatFlags(Command command)
    {
        foreach (var option in (Option[])[output, input, noSpeakers])
        {
            command.Options.Add(option);
        }
    }

    public InputFormat ReadInput(ParseResult parsed) => parsed.GetValue(input);

    public WriterOptions ReadOutput(ParseResult parsed) => new()
    {
        Format = parsed.GetValue(output),
        ShowSpeakers = !parsed.GetValue(noSpeakers),
    };
}
