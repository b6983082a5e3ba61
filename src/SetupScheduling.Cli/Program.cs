using SetupScheduling.Cli;
using SetupScheduling.Cli.Terminal;

using var interrupts = new Interrupts();
return App.Run(args, Streams.OfConsole(), interrupts.Catch);
