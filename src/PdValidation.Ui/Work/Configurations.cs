using PdValidation.Runs.Commands;
using PdValidation.Runs.Requests;
using PdValidation.Runs.Settings;

namespace PdValidation.Ui.Work;

/// <summary>Turns the page's settings into a configuration file, and back.</summary>
internal static class Configurations
{
    /// <summary>Only what the user has set. To write down a guessed column would confirm it, and change the report.</summary>
    public static string Write(RunRequest request)
    {
        IReadOnlyList<string>? ValueOf(Setting setting)
        {
            string[] values =
            [
                .. request
                    .Settings.Where(choice => choice.Name == setting.Flag)
                    .Select(choice => choice.Value ?? "true"),
            ];
            if (values.Length == 0)
                return null;
            return setting.IsPath ? [Path.GetFileName(values[0])] : setting.ItemsOf(values);
        }

        return ConfigurationTemplate.Write(Verbs.AllSettings, ValueOf);
    }

    /// <summary>A run never gets the file itself, since it could name any path or database.</summary>
    public static LoadedConfiguration Read(string path)
    {
        var (values, _) = ConfigurationFile.Read(path, [.. Verbs.AllSettings]);
        List<SettingChoice> settings = [];
        List<string> leftOut = [];
        foreach (var setting in ValidateCommand.Verb.Settings.Where(s => s.Section is not null))
        {
            if (values.GetValueOrDefault(setting.Path) is not { Items: var items })
                continue;
            if (setting.IsPath || !Form.Offered.Contains(setting))
                leftOut.Add(setting.Path);
            else
                settings.AddRange(setting.ChoicesOf(items));
        }

        return new(settings, leftOut);
    }
}
