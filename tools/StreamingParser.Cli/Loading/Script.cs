using StreamingParser.Cli.Running;
using StreamingParser.Formats;

namespace StreamingParser.Cli.Loading;

/// <summary>The words that the streams say.</summary>
internal static class Script
{
    private const string BuiltIn = """
        so um we moved the the whole workshop to the old bakery last spring it was uh cheaper than we expected and the
        the roof only leaks in one corner i think we paid i mean we borrowed about nine thousand for the benches well my
        sister she she does the accounts on fridays you know she's a lot more careful than i am did you ever get that uh
        that lathe working again no it still makes a a terrible noise when it's cold we were going to sell it but nobody
        nobody wanted to carry it down the stairs yeah that's that's always the trouble with the heavy ones anyway the
        first order came from a school um they needed forty chairs by the end of by the middle of august so we worked
        right through the holidays i don't i wouldn't do that again to be honest how many people have you got now uh
        there are five of us and a and an apprentice who starts next week she used to she studied boat building up on the
        coast oh that sounds useful it is i mean she can bend oak better than any of us we're hoping to um to open a small
        shop at the front if the council lets us they haven't answered our letter yet but you know these things take time
        """;

    public static string[] Read(string? path)
    {
        if (path is null)
        {
            return BuiltIn.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        }

        using var file = File.Exists(path) ? File.OpenRead(path) : throw new CommandException($"There is no file '{path}'.");
        try
        {
            string[] words = [.. TranscriptReader.Read(file).Where(entry => !entry.Update.IsPartial).SelectMany(entry => entry.Update.Words ?? []).Select(word => word.Text)];
            return words.Length > 0 ? words : throw new CommandException($"{path}: There are no words in this file.");
        }
        catch (InvalidDataException error)
        {
            throw new CommandException($"{path}: {error.Message}", error);
        }
    }
}
