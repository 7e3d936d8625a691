namespace StudyLang.Plan;

/// <summary>How a value changes within one row's follow-up.</summary>
internal enum TimeCourse
{
    Fixed,

    /// <summary>Constant between changes that can be located: window edges, cuts, turns of the month.</summary>
    Stepwise,

    /// <summary>It may differ at every moment, and runs one way only between the steps of its parts.</summary>
    Monotone,

    /// <summary>It may differ at every moment.</summary>
    Smooth,
}

internal static class TimeCourses
{
    public static bool IsSmooth(this Expression expression) => expression.Course() >= TimeCourse.Monotone;

    public static TimeCourse Course(this Expression expression)
    {
        switch (expression)
        {
            case TimeValue or RecordAmount { Per: not null }:
                return TimeCourse.Monotone;
            case ExposureValue or RecordAmount:
                return TimeCourse.Stepwise;
        }

        var courses = expression.Operands.Select(Course).ToList();
        var roughest = courses.DefaultIfEmpty().Max();
        if (roughest != TimeCourse.Monotone)
            return roughest;

        // One operand runs one way, and the others hold still between their own steps.
        var alone = courses.Count(course => course == TimeCourse.Monotone) == 1;
        return expression switch
        {
            Variable or Operation { Operator: Operator.If } => TimeCourse.Monotone,
            RecordQuery => TimeCourse.Stepwise,
            _ when !alone => TimeCourse.Smooth,
            _ when MakesSteps(expression) => TimeCourse.Stepwise,
            Operation { Operator: Operator.Divide } => courses[0] == TimeCourse.Monotone ? TimeCourse.Monotone : TimeCourse.Smooth,
            Operation { Operator: Operator.Negate or Operator.Add or Operator.Subtract or Operator.Multiply } => TimeCourse.Monotone,
            Operation { Operator: Operator.AddMonths or Operator.Min or Operator.Max or Operator.FirstOf or Operator.Exp } =>
                TimeCourse.Monotone,
            _ => TimeCourse.Smooth,
        };
    }

    /// <summary>Whether this turns an operand that runs one way into steps.</summary>
    public static bool MakesSteps(Expression expression) =>
        expression
            is Bands
                or RecordQuery
                or Operation
                {
                    Operator: Operator.Floor
                        or Operator.Year
                        or Operator.Month
                        or Operator.Equal
                        or Operator.NotEqual
                        or Operator.Less
                        or Operator.LessOrEqual
                        or Operator.Greater
                        or Operator.GreaterOrEqual,
                };
}
