using Microsoft.Extensions.DependencyInjection;
using StreamingParser.Models.English;

namespace StreamingParser.Tests;

public class DependencyInjectionTests
{
    [Fact]
    public void Each_consumer_gets_its_own_stream_with_the_registered_options()
    {
        using var services = new ServiceCollection().AddParserModel(EnglishModels.Default, new() { FormatText = false }).BuildServiceProvider();
        var stream = services.GetRequiredService<ParseStream>();

        stream.Add(new("hello"));

        Assert.Empty(services.GetRequiredService<ParseStream>().Complete());
        Assert.Equal("hello", Assert.Single(stream.Complete()).Text);
    }

    [Fact]
    public void Bad_options_fail_at_registration() =>
        Assert.Throws<ArgumentException>(() => new ServiceCollection().AddParserModel(EnglishModels.Default, new() { MaxDelay = 0 }));
}
