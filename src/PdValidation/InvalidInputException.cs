namespace PdValidation;

/// <summary>
/// The data or the settings cannot be used. The message names the place and the remedy, and is fit to show to a user.
/// </summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public InvalidInputException(string message, Exception? innerException = null)
        : this(new Question(Question.BadInput, message), innerException) { }

    internal InvalidInputException(Question question, Exception? innerException = null)
        : base(question.Text, innerException) => Question = question;

    /// <summary>The refusal as data: its code, its place, the setting that settles it and the likely answers.</summary>
    public Question Question { get; }
}
