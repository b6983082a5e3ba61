using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using SetupScheduling.Planning;
using SetupScheduling.Planning.Report;

namespace SetupScheduling.Tests.Planning;

public class ReportTests
{
    private const string Ruled = """
        Order,Machine,Family,Minutes,Due,Release,Deadline,Customer,Status
        A,L1,Red,900,2027-01-04,2027-01-04 07:00,,Acme,done
        B,L1,White,120,2027-01-06,,2027-01-05 10:00,Bolt,
        C,L2,Black,30,,,,Cask,
        """;

    [Fact]
    public void The_report_opens_with_what_a_planner_needs_and_then_lists_the_runs()
    {
        var page = Page(Planner.Solve(PaintLine.Read(Ruled.Replace("A,L1,Red,900", "A,L1,Red,990"))));
        string[] inOrder =
        [
            "Mon 4 Jan 2027 06:00 to Tue 5 Jan 2027", "Shifts: Mon-Fri 06:00-22:00", "Warnings", "'done'",
            "Late orders</h2>", ">Mon 4 Jan<", "id=\"overview\"", "Run list for L1", "Monday 4 January 2027",
            "06:00, 90 min from Red", "Acme", "Run list for L2", "Gantt chart for L1", "class=\"release\"",
        ];
        Assert.Matches(new Regex(string.Join(".*", inOrder.Select(Regex.Escape)), RegexOptions.Singleline), page);
        Assert.Contains("<path class=\"deadline\"", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_invalid_plan_marks_its_broken_rule_and_claims_nothing()
    {
        var page = Page(Planner.Evaluate(PaintLine.Read(Ruled.Replace("2027-01-05 10:00", "2027-01-04 10:00"))));
        Assert.Contains(
            "'B' misses its deadline (2027-01-04 10:00) by 15 h 30 min.</td>", page, StringComparison.Ordinal);
        Assert.Contains("<rect class=\"broken\"", page, StringComparison.Ordinal);
        Assert.DoesNotContain("Every job is on time", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_weak_bound_is_put_in_words()
    {
        var result = Scheduler.Solve(InstanceGenerator.Cicirello(40, 1), new SolveOptions { Generations = 5 });
        Assert.InRange(result.Gap!.Value, 0.5, 1);
        var page = Page(new Plan(result));
        Assert.Contains("Whether a better plan exists is not proven", page, StringComparison.Ordinal);
        Assert.DoesNotContain(">Gap<", page, StringComparison.Ordinal);
    }

    [Fact]
    public void After_a_replan_it_shows_what_moved()
    {
        var first = Planner.Solve(PaintLine.Read(PaintLine.Orders));
        var changed = PaintLine.Read(PaintLine.Orders + "Rush,White,60,2027-01-04 06:00,99");
        var page = Page(Planner.Replan(changed, first.Save(), new DateTime(2027, 1, 4, 10, 0, 0)));
        Assert.Contains("<b>New:</b> Rush", page, StringComparison.Ordinal);
        Assert.Contains("60 min later", page, StringComparison.Ordinal);
    }

    [Fact]
    public void No_two_names_are_cut_to_the_same_text()
    {
        var filler = new string('x', 30);
        string[] names =
            [$"a{filler}", $"b{filler}", $"{filler}a", $"{filler}1{filler}", $"{filler}2{filler}", "short"];
        var cut = ShortNames.Of(names, most: 12).Values;
        Assert.Equal(names.Length, cut.Distinct().Count());
        Assert.All(cut, name => Assert.InRange(name.Length, 1, 12));
    }

    [BrowserFact]
    public void A_browser_shows_users_text_as_text_and_labels_do_not_collide()
    {
        static string Row(int id) =>
            $"WERKAUFTRAG-2027-MM-{id:00000}-A,Machine {id % 3},{(id % 7 < 3 ? "Red" : "White")},{20 + (id % 50)}";
        var book =
            PaintLine.Read($"Order,Machine,Family,Minutes\n{string.Join('\n', Enumerable.Range(0, 500).Select(Row))}");
        var bare = Scheduler.Solve(InstanceGenerator.Families(100, 12, 1), new SolveOptions { Generations = 5 });
        Assert.Equal(
            "scripts 0, bars 3, collisions 0, overflow false, Plan for orders", Inspect(OutputTests.Hostile()));
        Assert.Equal(
            "scripts 0, bars 500, collisions 0, overflow false, Plan for orders", Inspect(Planner.Evaluate(book)));
        Assert.Equal("scripts 0, bars 100, collisions 0, overflow false, Plan", Inspect(new Plan(bare)));
    }

    private static string Markup(Plan plan) => Encoding.UTF8.GetString(OutputTests.Bytes(plan.WriteReport));

    private static string Page(Plan plan) => WebUtility.HtmlDecode(Markup(plan));

    /// <summary>Lays the report out in a frame, and measures it from the page around it.</summary>
    private static string Inspect(Plan plan)
    {
        using var scratch = new Scratch();
        var page = scratch.Write("check.html", $$"""
            <!DOCTYPE html><meta charset="utf-8">
            <script>
            function check(report) {
              const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
              let collisions = 0;
              for (const chart of report.querySelectorAll('svg')) {
                const boxes = [...chart.querySelectorAll('text')].map(label => label.getBoundingClientRect());
                boxes.forEach((box, index) =>
                  collisions += boxes.slice(0, index).filter(other => meet(box, other)).length);
              }
              const bars = [...report.querySelectorAll('rect.job, rect.late')]
                .filter(bar => bar.getBoundingClientRect().width >= 4).length;
              const root = report.documentElement;
              document.title = `scripts ${report.scripts.length}, bars ${bars}, collisions ${collisions}, `
                + `overflow ${root.scrollWidth > root.clientWidth}, ${report.title}`;
            }
            </script>
            <iframe width="1100" onload="check(this.contentDocument)"
              srcdoc="{{WebUtility.HtmlEncode(Markup(plan))}}"></iframe>
            """);
        string[] arguments =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync",
            $"--user-data-dir={scratch["profile"]}", .. Environment.IsPrivilegedProcess
                ? (string[])["--no-sandbox"]
                : [], "--dump-dom", new Uri(page).AbsoluteUri,
        ];
        var start = new ProcessStartInfo(BrowserFactAttribute.Browser!, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var browser = Process.Start(start)!;
        browser.BeginErrorReadLine();
        var dom = browser.StandardOutput.ReadToEnd();
        browser.WaitForExit();
        return Regex.Match(dom, "<title>(scripts .*?)</title>").Groups[1].Value;
    }
}
