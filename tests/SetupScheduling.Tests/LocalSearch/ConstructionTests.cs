using SetupScheduling.Construction;
using SetupScheduling.Search;

namespace SetupScheduling.Tests.LocalSearch;

public class ConstructionTests
{
    private const HardRules RulesThatSortingKeeps = HardRules.Precedences | HardRules.Frozen | HardRules.Releases;

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void Atcs_with_heaps_picks_what_the_plain_rule_picks(int families)
    {
        var instance = families > 0 ? InstanceGenerator.Families(120, families, 2) : InstanceGenerator.Ragatz(60, 2);
        var order = new int[instance.Jobs.Count];
        new Atcs(instance.Data).Build(order, new DispatchParameters(3, 0.4), StopSignal.Never);
        Assert.All(Evaluator.BuildSchedule(instance, order).Jobs.Index(), step =>
        {
            double Index(int index)
            {
                var job = instance.Jobs[index];
                var slack = Math.Max(0, job.Due!.Value - job.Duration - step.Item.SetupStart);
                var setup = Reference.SetupBefore(instance, order, step.Index, index)!.Value;
                return Math.Log((double)job.Weight / job.Duration)
                    - (slack / (3 * instance.Data.MeanDuration))
                    - (setup / (0.4 * instance.Data.Summary.Mean));
            }

            Assert.Equal(order[step.Index..].Max(Index), Index(order[step.Index]), 1e-6);
        });
    }

    [Fact]
    public void Dispatch_rules_obey_the_order_rules() =>
        Prop.ForAll(Arbitraries.Instances(12, RulesThatSortingKeeps), instance =>
            Assert.All<DispatchRule>([new Atcs(instance.Data), new BatchRule(instance.Data)], rule =>
            {
                var order = new int[instance.Jobs.Count];
                rule.Build(order, rule.Typical, StopSignal.Never);
                Assert.NotNull(Reference.Check(instance, order));
            })).Verify(300);

    [Fact]
    public void Order_repair_obeys_the_order_rules_and_leaves_a_good_order_alone() =>
        Prop.ForAll(Arbitraries.Scenarios(12, HardRules.Precedences | HardRules.Frozen), scenario =>
        {
            var repair = new OrderRepair(scenario.Instance.Data);
            int[] order = [.. scenario.Population[0]];
            repair.Apply(order);
            int[] again = [.. order];
            repair.Apply(again);
            return Reference.Check(scenario.Instance, order) is not null && again.SequenceEqual(order);
        }).Verify();
}
