using System.Text;
using PdValidation.Import;
using PdValidation.Reports.Sheets;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Runs.Output;

/// <summary>Writes every row of the cohorts that were built from snapshots or loans, for an auditor to check.</summary>
internal static class CohortsFile
{
    /// <summary>The file that is asked for, if any. It is refused where there would be no rows to write.</summary>
    public static string? PathIn(Invocation run)
    {
        if (run.Options.Text(SnapshotSettings.CohortsPath) is not { } path)
            return null;
        if (!InputSettings.Read(run.Options).HasWindows)
        {
            throw run.Options.Refusal(
                SnapshotSettings.CohortsPath,
                "goes with --snapshots or --origination. Give both.",
                new SettingChoice("snapshots", null)
            );
        }
        if (run.Files.Count == 0)
        {
            throw run.Options.Refusal(
                SnapshotSettings.CohortsPath,
                "needs the rows in files, since no row leaves a database."
            );
        }
        return path == "-"
            ? throw run.Options.Refusal(SnapshotSettings.CohortsPath, "needs a file, not standard output.")
            : path;
    }

    public static void Write(IReadOnlyList<CohortMember> members, Stream stream)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(true), leaveOpen: true) { NewLine = "\r\n" };
        text.WriteLine("period,id,segment,grade,pd,fate,default,end_grade,line");
        foreach (var member in members)
        {
            string?[] labels = [member.Period, member.Id, member.Segment, member.Grade];
            text.Write(string.Join(',', labels.Select(ResultCsv.Field)));
            text.Write(Invariant($",{member.Pd},{FateOf(member)},"));
            text.WriteLine(Invariant($"{ResultCsv.Field(member.EndGrade)},{member.Line}"));
        }
    }

    private static string FateOf(CohortMember member) =>
        member.Fate switch
        {
            Fate.Default => "default,1",
            Fate.Survivor => "survivor,0",
            Fate.Exit => "exit,0",
            Fate.AlreadyInDefault => "already in default,",
            Fate.Immature => "immature,",
            _ => "excluded,",
        };
}
