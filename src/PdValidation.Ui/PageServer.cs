using System.Net;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using PdValidation.Runs.Settings;
using PdValidation.Ui.Http;
using PdValidation.Ui.Storage;
using Options = Microsoft.Extensions.Options.Options;

namespace PdValidation.Ui;

/// <summary>
/// Serves the page on a free port of 127.0.0.1. It uses Kestrel with no host around it, so no file or environment
/// variable can make it listen elsewhere.
/// </summary>
internal sealed class PageServer : IHttpApplication<HttpContext>, IDisposable
{
    private const int MostBytesOfChoices = 1 << 20;

    private readonly Lock ending = new();
    private readonly Gate gate = new();
    private readonly PrivateFolder folder = new();
    private readonly RunQueue runs = new();
    private readonly TaskCompletionSource quit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Uploads uploads;
    private readonly Routes routes;
    private readonly KestrelServer kestrel;
    private readonly Func<Exception, string> reportDefect;
    private ListenOptions? listening;

    /// <param name="reportDefect">Tells of an unforeseen failure, and gives the words for the page to show.</param>
    public PageServer(Func<Exception, string> reportDefect)
    {
        this.reportDefect = reportDefect;
        uploads = new(folder);
        routes = new(uploads, new(folder, uploads), runs, () => quit.TrySetResult());
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = MostBytesOfChoices;

        // A file on a slow share may stall.
        options.Limits.MinRequestBodyDataRate = null;
        options.Listen(IPAddress.Loopback, port: 0, listen => (listening = listen).Protocols = HttpProtocols.Http1);
        var silent = NullLoggerFactory.Instance;
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), silent);
        kestrel = new(Options.Create(options), sockets, silent);
    }

    /// <summary>Completes when the user quits on the page.</summary>
    public Task Quit => quit.Task;

    /// <summary>Starts to listen, and gives the address with its key.</summary>
    public async Task<string> Start()
    {
        await kestrel.StartAsync(this, CancellationToken.None);
        return gate.AddressOn(listening!.IPEndPoint!.Port);
    }

    /// <summary>Closes every request, which cancels its run, and removes the uploads and the results.</summary>
    public void Dispose()
    {
        lock (ending)
        {
            // The answer to Quit may still be on its way.
            using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
            kestrel.StopAsync(patience.Token).GetAwaiter().GetResult();
            kestrel.Dispose();
            folder.Dispose();
            runs.Dispose();
        }
    }

    HttpContext IHttpApplication<HttpContext>.CreateContext(IFeatureCollection features) =>
        new DefaultHttpContext(features);

    void IHttpApplication<HttpContext>.DisposeContext(HttpContext context, Exception? exception) { }

    async Task IHttpApplication<HttpContext>.ProcessRequestAsync(HttpContext context)
    {
        Gate.Protect(context.Response.Headers);
        try
        {
            string[] path = gate.Admit(context)
                ?? throw new BadRequestException("Open the whole address that 'pdval ui' printed.", status: 403);
            await routes.Answer(context, path);
        }
        catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested)
        {
            var (status, message) = failure switch
            {
                BadRequestException refusal => (refusal.Status, refusal.Message),
                Microsoft.AspNetCore.Http.BadHttpRequestException refusal => (refusal.StatusCode, refusal.Message),
                _ when Codes.QuestionOf(failure) is { Text: var text } => (422, uploads.WithoutFolders(text)),
                _ => (500, reportDefect(failure)),
            };
            var question = new Question(status == 500 ? Codes.Defect : Codes.Usage, message);
            if (context.Response.HasStarted)
                await RunQueue.Send(context.Response, new() { Refusal = question });
            else
                await Routes.Refuse(context.Response, status, message);
        }
    }
}
