namespace PdValidation.Ui.Storage;

/// <summary>A request that is turned away before any run. The message is for the user.</summary>
internal sealed class BadRequestException(string message, int status = 400) : Exception(message)
{
    public int Status => status;
}
