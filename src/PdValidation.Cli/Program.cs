using PdValidation.Cli;

using var interrupt = new Interrupt();
string[] arguments = args.Length == 0 && UiCommand.WasDoubleClicked() ? [UiCommand.Name] : args;
return App.Run(arguments, Terminal.OfConsole(), interrupt.Token);
