using SetupScheduling.Planning.Report;

namespace SetupScheduling.Tests.Planning;

public class ReportColourTests
{
    [Theory]
    [InlineData("RAL 9010 white gloss", "White")]
    [InlineData("Reinweiß", "White")]
    [InlineData("Verkehrsrot", "Red")]
    [InlineData("RED2", "Red")]
    [InlineData("Ivory black", "Black")]
    [InlineData("Bleu foncé", "Dark blue")]
    [InlineData("Hellgrün", "Light green")]
    [InlineData("Navy 3", "Navy")]
    public void A_colour_is_found_within_a_name(string family, string plainName)
    {
        Assert.NotNull(ColourNames.In(family));
        Assert.Equal(ColourNames.In(plainName), ColourNames.In(family));
    }

    [Theory]
    [InlineData("Primer")]
    [InlineData("Carrot")]
    [InlineData("Shredded")]
    [InlineData("Window")]
    [InlineData("Dark")]
    public void Other_names_have_no_colour(string family) => Assert.Null(ColourNames.In(family));
}
