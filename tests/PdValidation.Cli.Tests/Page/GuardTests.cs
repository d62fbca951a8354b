using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using PdValidation.Testing;
using PdValidation.Ui.Work;

namespace PdValidation.Cli.Tests.Page;

/// <summary>Every request goes to the page's own address. Other hosts appear only as the text of a header.</summary>
public class GuardTests(PageClient client) : IClassFixture<PageClient>
{
    private Uri Address => client.Page.Address;

    public static TheoryData<string, string> EveryKindOfRequest =>
        new()
        {
            { "GET", "" },
            { "GET", "assets/main.js" },
            { "GET", "form" },
            { "GET", "results/1/report.html" },
            { "POST", "files?name=book.csv" },
            { "POST", "validate" },
            { "POST", "quit" },
            { "OPTIONS", "validate" },
        };

    [Fact]
    public void Page_ListensOnLoopbackOnly()
    {
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, each => each.Port == Address.Port).Address);
        Assert.Matches(@"^http://127\.0\.0\.1:\d+/[0-9a-f]{32}/$", Address.AbsoluteUri);
    }

    [Theory]
    [MemberData(nameof(EveryKindOfRequest))]
    public async Task RequestWithoutTheKey_IsForbidden(string method, string path)
    {
        string key = Address.AbsolutePath.Trim('/');
        foreach (string start in new[] { "/", "//", $"/{key[..^1]}/", $"/{key}0/", $"/{new string('0', 32)}/" })
        {
            var elsewhere = new Uri(Address.GetLeftPart(UriPartial.Authority) + start + path);
            Assert.Equal(HttpStatusCode.Forbidden, await client.StatusOf(new(new(method), elsewhere)));
        }
    }

    [Theory]
    [MemberData(nameof(EveryKindOfRequest))]
    public async Task RequestWithAnotherHostOrOrigin_IsForbidden(string method, string path)
    {
        (string Name, string Value)[] headers =
        [
            ("Host", Invariant($"bank.example:{Address.Port}")),
            ("Host", Invariant($"localhost:{Address.Port}")),
            ("Host", "127.0.0.1"),
            ("Origin", "https://bank.example"),
            ("Origin", "http://127.0.0.1:1"),
            ("Origin", "null"),
        ];
        foreach (var (name, value) in headers)
        {
            var request = new HttpRequestMessage(new(method), path) { Headers = { { name, value } } };
            Assert.Equal(HttpStatusCode.Forbidden, await client.StatusOf(request));
        }
    }

    [Fact]
    public async Task PageAndReport_AllowNoInlineScript_AndAreNotCached()
    {
        var reply = await client.Run("validate", PageClient.Choices([await client.Add()], []));
        foreach (string path in new[] { "", $"results/{reply.GetProperty("result").Text("id")}/report.html" })
        {
            using var response = await client.Http.GetAsync(path);
            string policy = Assert.Single(
                response.EnsureSuccessStatusCode().Headers.GetValues("Content-Security-Policy")
            );
            Assert.StartsWith("default-src 'none';", policy);
            Assert.DoesNotMatch("script-src[^;]*unsafe", policy);
            Assert.True(response.Headers.CacheControl?.NoStore);
            Assert.Equal(["nosniff"], response.Headers.GetValues("X-Content-Type-Options"));
        }
    }

    [Fact]
    public async Task PathInARequest_IsNeverRead()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("outside.csv", PageClient.Book);
        string book = await client.Add();
        var asSettings = Form.Offered.Where(s => s.IsPath).Select(s => PageClient.Choices([book], [(s.Flag, path)]));
        foreach (var choices in asSettings.Append(PageClient.Choices([path], [])).Append(PageClient.Choices(["-"], [])))
        {
            using var response = await client.Http.PostAsync("validate", choices);
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            Assert.Contains("only the files that you add", await response.Content.ReadAsStringAsync());
        }
    }

    /// <summary>The guard above knows a path by this mark.</summary>
    [Fact]
    public void EverySettingThatNamesAFile_IsMarkedAsAPath() =>
        Assert.All(Form.Offered.Where(s => !s.IsPath), s =>
            Assert.DoesNotMatch(@"FILE|PATH|FOLDER|\.json", s.Hint ?? "")
        );

    [Theory]
    [InlineData("table")]
    [InlineData("query")]
    [InlineData("connection")]
    [InlineData("connection-env")]
    [InlineData("config")]
    [InlineData("notes")]
    [InlineData("html")]
    [InlineData("cohorts")]
    public async Task SettingThatReachesBeyondTheUploads_IsRefused(string flag)
    {
        using var response = await client.Http.PostAsync(
            "validate",
            PageClient.Choices([await client.Add()], [(flag, "x")])
        );
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Equal($"The page has no setting '{flag}'.", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task Configuration_GivesItsSettings_ButNoPathAndNoDatabase()
    {
        string toml =
            "[input]\nscale = 'scale.csv'\nbins = 5\n[database]\ntable = 'loans'\n[snapshots]\nenabled = true\n";
        string loaded = await client.Http.GetStringAsync($"configurations/{await client.Add("pdval.toml", toml)}");
        Assert.Equal(
            """{"settings":[{"name":"bins","value":"5"},{"name":"snapshots","value":null}],"leftOut":["input.scale","database.table"]}""",
            loaded
        );
    }

    [Theory]
    [InlineData("../../book.csv", "book.csv")]
    [InlineData(@"C:\data\book.csv", "book.csv")]
    [InlineData("..", "_")]
    [InlineData("*:\n.csv", "___.csv")]
    [InlineData("NUL.csv", "_NUL.csv")]
    [InlineData("Bestände 2024.csv", "Bestände 2024.csv")]
    public async Task Upload_StaysInThePrivateFolder(string name, string kept)
    {
        Assert.Equal(kept, (await client.Upload(name, PageClient.Book)).Text("name"));
        Assert.NotEmpty(
            Directory.GetFiles(Assert.Single(client.Page.PrivateFolders), kept, SearchOption.AllDirectories)
        );
        Assert.Empty(Directory.GetFiles(client.Page.Temporary.Root, "*.csv"));
    }

    [Fact]
    public async Task UploadAboveTheStatedSize_IsRefusedBeforeItIsSent()
    {
        long most =
            JsonElement.Parse(await client.Http.GetStringAsync("form")).GetProperty("mostGigabytes").GetInt64() << 30;
        using var connection = new TcpClient(Address.Host, Address.Port);
        string head = Invariant(
            $"POST {Address.AbsolutePath}files?name=large.csv HTTP/1.1\r\nHost: {Address.Authority}\r\nContent-Length: {most + 1}\r\n\r\n"
        );
        await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(head));
        using var answer = new StreamReader(connection.GetStream());
        Assert.StartsWith("HTTP/1.1 413", await answer.ReadLineAsync());
    }

    [Theory]
    [InlineData("validate", "")]
    [InlineData("validate", "null")]
    [InlineData("validate", "{}")]
    [InlineData("validate", """{"files":[null],"settings":[]}""")]
    [InlineData("validate", """{"files":[],"settings":[null]}""")]
    [InlineData("results/1/notes", """[{"key":[null],"text":""}]""")]
    public async Task MalformedRequest_IsRefused(string path, string body)
    {
        using var response = await client.Http.PostAsync(path, new StringContent(body));
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }
}
