namespace StudyLang.Plan;

internal enum Operator
{
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,

    /// <summary>A date, and a constant whole number of calendar months to add to it.</summary>
    AddMonths,

    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>A value, then the constants that it may equal.</summary>
    In,
    IsMissing,
    Not,
    And,
    Or,

    /// <summary>A condition, the value where it is true, and the value where it is false.</summary>
    If,

    Min,
    Max,
    FirstOf,
    Abs,
    Sqrt,
    Log,
    Exp,
    Floor,
    Year,
    Month,

    /// <summary>The values that occur, as levels in natural order.</summary>
    Category,

    /// <summary>A text, then the constant prefixes that it may start with.</summary>
    StartsWith,
}
