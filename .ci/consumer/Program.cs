using SetupScheduling;
using SetupScheduling.Constraints;
using SetupScheduling.Formats;
using SetupScheduling.Genetic;

using var json = new MemoryStream();
InstanceFile.WriteJson(InstanceGenerator.Cicirello(jobs: 24, seed: 1), json);
var instance = InstanceFile.Read(new InputFile("generated", json.ToArray()));
var best = Scheduler.Solve(instance, new SolveOptions { Algorithm = Algorithms.Exact });

// HCX is the only operator, so any gain on the first population is the engine's.
bool HcxImproves(IConstraintRepair engine)
{
    var hcxAlone = new GeneticAlgorithmBuilder().AddExtraCrossover(new HcxCrossover(engine), 1).Build();
    return Scheduler.Solve(instance, new SolveOptions { Algorithm = hcxAlone, Generations = 10 }).BestGeneration > 0;
}

var reachesBound = Scheduler.Solve(instance).Schedule.WeightedTardiness == best.LowerBound;
Console.Write($"auto {(reachesBound ? best.Status : "missed")}, dds {HcxImproves(new DiscrepancyEngine())}, ");
try
{
    Console.Write($"CP-SAT {HcxImproves(new CpSatEngine())}");
}
catch (EngineUnavailableException error)
{
    Console.Write(error.Message);
}

#if ROUTE_full
SetupScheduling.Testing.Laws.Verify(SetupScheduling.Testing.Laws.For(new RmpxCrossover()));
using var workbook = new MemoryStream();
new SetupScheduling.Planning.Plan(best).WriteXlsx(workbook);
Console.Write($", kit and plan {workbook.Length > 0}");
#endif
