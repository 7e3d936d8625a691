namespace StudyLang.Plan;

/// <summary>Every value is a double, and NaN where it is missing. This says what the double means.</summary>
internal enum TypeKind
{
    Number,

    /// <summary>1 or 0.</summary>
    Flag,

    /// <summary>An index into a list of texts.</summary>
    Text,

    /// <summary>An index into a list of levels, of which the first is the reference.</summary>
    Category,

    /// <summary>Whole days since 1970-01-01.</summary>
    Date,

    /// <summary>A whole number of days, such as an age.</summary>
    Day,

    /// <summary>Days, to a billionth.</summary>
    Duration,
}

/// <param name="Levels">A category's levels, or null where the data supply them.</param>
internal sealed record StudyType(TypeKind Kind, Items<string>? Levels = null)
{
    public static readonly StudyType Number = new(TypeKind.Number);
    public static readonly StudyType Flag = new(TypeKind.Flag);
    public static readonly StudyType Text = new(TypeKind.Text);
    public static readonly StudyType OpenCategory = new(TypeKind.Category);
    public static readonly StudyType Date = new(TypeKind.Date);
    public static readonly StudyType Day = new(TypeKind.Day);
    public static readonly StudyType Duration = new(TypeKind.Duration);

    public bool IsTime => Kind is TypeKind.Date or TypeKind.Day or TypeKind.Duration;

    public bool IsWholeDays => Kind is TypeKind.Date or TypeKind.Day;

    public bool IsLabelled => Kind is TypeKind.Text or TypeKind.Category;
}
