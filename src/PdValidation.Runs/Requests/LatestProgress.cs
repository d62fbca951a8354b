namespace PdValidation.Runs.Requests;

/// <summary>Keeps the furthest report of the current stage, for a front end that looks now and then.</summary>
internal sealed class LatestProgress : IProgress<RunProgress>
{
    private readonly Lock gate = new();
    private RunProgress latest = new("Starting", 0);

    public RunProgress Value
    {
        get
        {
            lock (gate)
                return latest;
        }
    }

    public void Report(RunProgress value)
    {
        lock (gate)
        {
            if (value.Stage != latest.Stage || value.Share > latest.Share)
                latest = value;
        }
    }
}
