using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace PdValidation.Ui.Http;

/// <summary>
/// Lets in only the page itself. Other users of the machine lack the key, and a site in the same browser shows by its
/// Host or its Origin.
/// </summary>
internal sealed class Gate
{
    /// <summary>Only the program's own scripts and styles run, and no text can become markup.</summary>
    public const string PagePolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "frame-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'; "
        + "require-trusted-types-for 'script'; trusted-types 'none'";

    /// <summary>A report has its style within it, and no script.</summary>
    public const string ReportPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'; base-uri 'none'; "
        + "form-action 'none'";

    /// <summary>It opens every path. A cookie would also go to the other ports of this machine.</summary>
    private readonly string key = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public string AddressOn(int port) => Invariant($"http://127.0.0.1:{port}/{key}/");

    /// <summary>Gives the parts of the path after the key, or null for a request that must be turned away.</summary>
    public string[]? Admit(HttpContext context)
    {
        var sent = context.Request.Headers;
        string host = Invariant($"127.0.0.1:{context.Connection.LocalPort}");
        bool isFromThePage = sent.Host == host && (sent.Origin.Count == 0 || sent.Origin == "http://" + host);
        return isFromThePage && context.Request.Path.Value?.Split('/') is ["", var given, _, ..] parts && IsKey(given)
            ? parts[2..]
            : null;
    }

    public static void Protect(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = PagePolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
    }

    private bool IsKey(string given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(key));
}
