using System.Runtime.InteropServices;
using SetupScheduling.Cli;
using SetupScheduling.Cli.Terminal;

// The first Ctrl-C asks for the best schedule so far, and a second one ends the process.
using var cancellation = new CancellationTokenSource();
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
}

using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return App.Run(args, Streams.OfConsole(), cancellation.Token);
