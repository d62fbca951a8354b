using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using PdValidation.Ui.Storage;
using PdValidation.Ui.Work;

namespace PdValidation.Ui.Http;

/// <summary>Answers each request that the gate has let in.</summary>
internal sealed class Routes(Uploads uploads, Session session, RunQueue runs, Action quit)
{
    public async Task Answer(HttpContext context, string[] path)
    {
        var (request, response) = (context.Request, context.Response);
        switch (request.Method, path)
        {
            case ("GET", [""]):
                await SendAsset(response, "index.html");
                break;
            case ("GET", ["assets", var name]):
                await SendAsset(response, name);
                break;
            case ("GET", ["form"]):
                await Send(response, Form.Current, Messages.Default.Form);
                break;
            case ("POST", ["files"]):
                await Send(response, await Receive(context), Messages.Default.Upload);
                break;
            case ("DELETE", ["files", var id]):
                await runs.InTurn(() => uploads.Remove(id), context.RequestAborted);
                break;
            case ("POST", ["examples", var name]):
                await Send(response, await AddExample(name), Messages.Default.Upload);
                break;
            case ("GET", ["configurations", var id]):
                await Send(response, Configurations.Read(uploads.PathOf(id)), Messages.Default.LoadedConfiguration);
                break;
            case ("POST", ["inspect" or "validate"]):
                var choices = await Read(request, Messages.Default.Choices, body => body.Settings.Contains(null));
                await runs.Stream(context, (progress, cancellation) =>
                    path is ["inspect"]
                        ? session.Inspect(choices, progress, cancellation)
                        : session.Validate(choices, progress, cancellation)
                );
                break;
            case ("POST", ["results", var id, "notes"]):
                var notes = await Read(request, Messages.Default.NoteArray, body =>
                    body.Any(note => note is null || note.Key.Contains(null))
                );
                await runs.Stream(context, (_, cancellation) => session.Annotate(id, notes, cancellation));
                break;
            case ("GET", ["results", var id, var name]):
                byte[] content = session.FileOf(id, name, context.RequestAborted);
                response.Headers.ContentSecurityPolicy = Gate.ReportPolicy;
                await Send(response, content, TypeOf(name));
                break;
            case ("POST", ["quit"]):
                await response.CompleteAsync();
                quit();
                break;
            default:
                throw NotFound();
        }
    }

    public static Task Refuse(HttpResponse response, int status, string message)
    {
        response.StatusCode = status;
        return Send(response, Encoding.UTF8.GetBytes(message), TypeOf(".txt"));
    }

    /// <summary>The serializer lets a null into a list, so the caller must look for such gaps.</summary>
    private static async Task<T> Read<T>(HttpRequest request, JsonTypeInfo<T> type, Func<T, bool> hasGaps)
    {
        try
        {
            var body = await JsonSerializer.DeserializeAsync(request.Body, type);
            return body is null || hasGaps(body) ? throw new JsonException() : body;
        }
        catch (JsonException)
        {
            throw new BadRequestException("The request is not as the page sends it.");
        }
    }

    private static async Task SendAsset(HttpResponse response, string name)
    {
        await using var asset = typeof(Routes).Assembly.GetManifestResourceStream("assets/" + name) ?? throw NotFound();
        response.ContentType = TypeOf(name);
        await asset.CopyToAsync(response.Body);
    }

    private static Task Send<T>(HttpResponse response, T value, JsonTypeInfo<T> type) =>
        Send(response, JsonSerializer.SerializeToUtf8Bytes(value, type), TypeOf(".json"));

    private static async Task Send(HttpResponse response, byte[] content, string type)
    {
        (response.ContentType, response.ContentLength) = (type, content.Length);
        await response.Body.WriteAsync(content);
    }

    private static string TypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".txt" => "text/plain; charset=utf-8",
            ".svg" => "image/svg+xml",
            ".json" => "application/json",
            _ => "application/octet-stream",
        };

    private static BadRequestException NotFound() => new("There is no such page.", status: 404);

    private Task<Upload> Receive(HttpContext context)
    {
        long bytes = context.Request.ContentLength ?? throw new BadRequestException("A file must state its size.", 411);
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Uploads.MostBytes;
        return uploads.Add(
            context.Request.Query["name"].ToString(),
            bytes,
            context.Request.Body,
            context.RequestAborted
        );
    }

    private async Task<Upload> AddExample(string name)
    {
        await using var example = Example.Open(name);
        return await uploads.Add(name, example.Length, example, CancellationToken.None);
    }
}
