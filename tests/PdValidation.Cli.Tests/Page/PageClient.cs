using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json;
using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Page;

/// <summary>Starts <c>pdval ui</c>, and sends it what the page would.</summary>
public sealed class PageClient : IDisposable
{
    public const string Book = "grade,pd,obligors,defaults\nA,0.01,1000,9\nB,0.05,500,30\n";

    public PageClient()
        : this(null) { }

    internal PageClient(ScratchFolder? temporary, Func<string[], ProcessStartInfo>? program = null)
    {
        Page = new(temporary, program);
        Http = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 })
        {
            BaseAddress = Page.Address,
        };
    }

    public HttpClient Http { get; }

    internal RunningPage Page { get; }

    public static StringContent Choices(string[] files, (string Name, string? Value)[] settings)
    {
        var named = settings.Select(setting => new { name = setting.Name, value = setting.Value });
        return new(JsonSerializer.Serialize(new { files, settings = named }));
    }

    public async Task<JsonElement> Upload(string name, string text)
    {
        using var response = await Http.PostAsync($"files?name={Uri.EscapeDataString(name)}", new StringContent(text));
        return JsonElement.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }

    public async Task<string> Add(string name = "book.csv", string text = Book) =>
        (await Upload(name, text)).Text("id")!;

    /// <summary>The last line of the answer, which has the outcome.</summary>
    public async Task<JsonElement> Run(string path, HttpContent choices)
    {
        using var response = await Http.PostAsync(path, choices);
        string lines = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
        return JsonElement.Parse(lines.TrimEnd().Split('\n')[^1]);
    }

    public async Task<HttpStatusCode> StatusOf(HttpRequestMessage request)
    {
        using var response = await Http.SendAsync(request);
        return response.StatusCode;
    }

    public async Task<string> Download(JsonElement reply, string file) =>
        Encoding.UTF8.GetString(
            await Http.GetByteArrayAsync($"results/{reply.GetProperty("result").Text("id")}/{file}")
        );

    public void Dispose()
    {
        Http.Dispose();
        Page.Dispose();
    }
}
