using PdValidation.Testing;

namespace PdValidation.Cli.Tests.Models;

/// <summary>What released versions wrote. The README of that folder says how.</summary>
internal static class Released
{
    public static string PathOf(string name) =>
        Repository.PathOf("tests/PdValidation.Cli.Tests/Fixtures/released/" + name);
}
