namespace SetupScheduling.Tests.Problems;

public class PlantTests
{
    [Fact]
    public void A_book_has_the_documented_shape()
    {
        var book = InstanceGenerator.Plant(4000, 1, load: 1.1, rules: true);
        double Share(Func<Job, bool> test) => book.Jobs.Count(test) / 4000.0;
        Assert.Equal(95, book.Families.Count);
        Assert.InRange(book.Precedences.Count, 660, 666);
        Assert.Equal(37, book.Jobs.Select(job => job.Duration).Order().ElementAt(2000), 2.0);
        Assert.Equal(0.03, Share(job => job.Due <= 0), 0.01);
        Assert.Equal(0.4, Share(job => job.Release > 0), 0.04);
        Assert.Equal(0.1, Share(job => job.Deadline is not null), 0.02);
        Assert.Equal(1.1, book.Jobs.Sum(job => job.Duration + 12.5) / book.Jobs.Max(job => job.Due)!.Value, 0.01);
        Assert.Equal([1, 2, 5], book.Jobs.Select(job => job.Weight).Distinct().Order());
        Assert.All(book.Jobs, job => Assert.Equal(0, job.Due % 960));
        Assert.True(book.Data.Summary.HasForbidden);
    }

    [Fact]
    public void A_book_with_rules_always_has_a_valid_schedule() => Assert.All(Enumerable.Range(0, 60), seed =>
        Assert.NotNull(Reference.Optimum(InstanceGenerator.Plant(seed % 8, seed, load: 3, rules: true))));
}
