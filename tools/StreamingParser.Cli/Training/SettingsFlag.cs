using System.CommandLine;
using StreamingParser.Cli.Running;
using StreamingParser.Training.Systems;

namespace StreamingParser.Cli.Training;

/// <summary><c>--set NAME=VALUE</c>.</summary>
internal static class SettingsFlag
{
    public static Option<string[]> Create() => new("--set")
    {
        Description = "A setting of a whole-segment system. Repeatable; an unknown name lists the known ones.",
        HelpName = "NAME=VALUE",
    };

    /// <summary>Runs work that reads the settings, whose complaints are then about the command line.</summary>
    public static void Use(IReadOnlyList<Setting> known, string[] assignments, Action<Settings> work)
    {
        try
        {
            work(new(known, assignments));
        }
        catch (SettingException error)
        {
            throw CommandException.Usage(error.Message);
        }
    }
}
