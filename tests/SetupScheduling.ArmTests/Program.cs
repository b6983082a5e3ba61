using System.Runtime.InteropServices;
using Xunit.Runners;

var finished = new TaskCompletionSource<ExecutionCompleteInfo>(TaskCreationOptions.RunContinuationsAsynchronously);
var runner = AssemblyRunner.WithoutAppDomain(typeof(Program).Assembly.Location);
runner.OnTestFailed = test => Console.WriteLine($"FAILED {test.TestDisplayName}: {test.ExceptionMessage}");
runner.OnErrorMessage = error => finished.TrySetException(new InvalidOperationException(error.ExceptionMessage));
runner.OnExecutionComplete = totals => finished.TrySetResult(totals);
runner.Start();

var outcome = await finished.Task;
var passed = outcome.TotalTests - outcome.TestsFailed - outcome.TestsSkipped;
Console.WriteLine($"Kernel tests on {RuntimeInformation.ProcessArchitecture}: {passed} of {outcome.TotalTests} pass");
return passed > 0 && passed == outcome.TotalTests ? 0 : 1;
