namespace StudyLang.Plan;

/// <summary>What each operator does to numbers. The binder folds constants by it, and the engine works out columns by it.</summary>
internal static class Arithmetic
{
    public static double Apply(Operator op, double x) =>
        op switch
        {
            Operator.IsMissing => double.IsNaN(x) ? 1 : 0,
            Operator.Negate => 0 - x,
            Operator.Not => 1 - x,
            Operator.Abs => Math.Abs(x),
            Operator.Sqrt => Math.Sqrt(x),
            Operator.Log => Math.Log(x),
            Operator.Exp => Math.Exp(x),
            Operator.Floor => Math.Floor(x),
            Operator.Year => Days.ToDate(x)?.Year ?? double.NaN,
            Operator.Month => Days.ToDate(x)?.Month ?? double.NaN,
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an operator on one number."),
        };

    /// <summary>Operators that take any number of arguments apply this from the left.</summary>
    public static double Apply(Operator op, double x, double y) =>
        op switch
        {
            Operator.Add => x + y,
            Operator.Subtract => x - y,
            Operator.Multiply => x * y,
            Operator.Divide => x / y,
            Operator.And => x == 0 || y == 0 ? 0 : x * y,
            Operator.Or => x == 1 || y == 1 ? 1 : x + y,
            Operator.Min => double.MinNumber(x, y),
            Operator.Max => double.MaxNumber(x, y),
            Operator.FirstOf => double.IsNaN(x) ? y : x,
            _ when double.IsNaN(x) || double.IsNaN(y) => double.NaN,
            Operator.Power => Math.Pow(x, y),
            Operator.AddMonths => Days.AddMonths(x, (int)y),
            Operator.Equal => x == y ? 1 : 0,
            Operator.NotEqual => x != y ? 1 : 0,
            Operator.Less => x < y ? 1 : 0,
            Operator.LessOrEqual => x <= y ? 1 : 0,
            Operator.Greater => x > y ? 1 : 0,
            Operator.GreaterOrEqual => x >= y ? 1 : 0,
            _ => throw new ArgumentOutOfRangeException(nameof(op), op, "Not an operator on two numbers."),
        };

    /// <summary>Rounds a result as its type demands.</summary>
    public static double Round(double value, TypeKind kind) =>
        kind switch
        {
            TypeKind.Date or TypeKind.Day => Days.Whole(value),
            TypeKind.Duration => Days.Snap(value),
            _ => value,
        };
}
