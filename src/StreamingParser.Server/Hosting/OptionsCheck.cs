using Microsoft.Extensions.Options;

namespace StreamingParser.Server.Hosting;

internal sealed class OptionsCheck : IValidateOptions<StreamingParserOptions>
{
    // Timers take no more than about 49 days.
    private static readonly TimeSpan LongestTime = TimeSpan.FromDays(30);

    public ValidateOptionsResult Validate(string? name, StreamingParserOptions options) =>
        Faults(options).Select(fault => $"{StreamingParserOptions.SectionName}:{fault}").ToList() is [_, ..] faults
            ? ValidateOptionsResult.Fail(faults)
            : ValidateOptionsResult.Success;

    private static IEnumerable<string> Faults(StreamingParserOptions options)
    {
        const string Default = StreamingParserOptions.DefaultModel;
        if (!options.Models.ContainsKey(Default) && !options.ModelFiles.ContainsKey(Default))
        {
            yield return $"{nameof(options.Models)} or {nameof(options.ModelFiles)} must have a model named '{Default}'.";
        }

        if (options.ApiKeys.Concat(options.ViewerKeys).Any(key => string.IsNullOrEmpty(key) || key.AsSpan().ContainsAnyExceptInRange('!', '~')))
        {
            yield return $"{nameof(options.ApiKeys)} and {nameof(options.ViewerKeys)} must be printable ASCII, not empty and with no spaces.";
        }

        if (options.ViewerKeys.Count > 0 && options.ApiKeys.Count == 0)
        {
            yield return $"{nameof(options.ViewerKeys)} need {nameof(options.ApiKeys)} too, or nobody could publish.";
        }

        if (options.DrainTime < TimeSpan.Zero || options.DrainTime > LongestTime)
        {
            yield return $"{nameof(options.DrainTime)} must be from 0 to {LongestTime.Days} days, written as HH:MM:SS.";
        }

        foreach (var limit in typeof(ServerLimits).GetProperties())
        {
            switch (limit.GetValue(options.Limits))
            {
                case int and <= 0:
                    yield return $"{nameof(options.Limits)}:{limit.Name} must be above 0.";
                    break;
                case TimeSpan time when time <= TimeSpan.Zero || time > LongestTime:
                    yield return $"{nameof(options.Limits)}:{limit.Name} must be above 0 and at most {LongestTime.Days} days, written as HH:MM:SS.";
                    break;
            }
        }
    }
}
