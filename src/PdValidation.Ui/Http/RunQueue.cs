using System.Text.Json;
using Microsoft.AspNetCore.Http;
using PdValidation.Runs.Requests;
using PdValidation.Ui.Work;

namespace PdValidation.Ui.Http;

/// <summary>
/// Makes one run at a time, so that two large files are never in memory together. The page cancels a run by closing its
/// request.
/// </summary>
internal sealed class RunQueue : IDisposable
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(150);

    private readonly SemaphoreSlim turn = new(1);

    /// <summary>Sends a line of JSON for the progress now and then, and one for the outcome.</summary>
    public async Task Stream(HttpContext context, Func<IProgress<RunProgress>, CancellationToken, Reply> run)
    {
        var cancellation = context.RequestAborted;
        var progress = new LatestProgress();
        Reply reply = new();
        var running = InTurn(() => reply = run(progress, cancellation), cancellation);
        context.Response.ContentType = "application/x-ndjson";
        while (await Task.WhenAny(running, Task.Delay(BetweenReports)) != running)
            await Send(context.Response, new() { Progress = progress.Value });
        await running;
        await Send(context.Response, reply);
    }

    public async Task InTurn(Action work, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            // A thread of its own, as a run would hold one of the pool that serves the page.
            await Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            turn.Release();
        }
    }

    public static async Task Send(HttpResponse response, Reply reply)
    {
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(reply, Messages.Default.Reply), (byte)'\n'];
        await response.Body.WriteAsync(line);
    }

    public void Dispose() => turn.Dispose();
}
