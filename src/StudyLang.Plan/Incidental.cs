namespace StudyLang.Plan;

/// <summary>
/// A fact about how a study was written that is no part of its meaning, such as a place in the file or a path.
/// All values compare as equal.
/// </summary>
internal readonly record struct Incidental<T>(T Value)
{
    public static implicit operator Incidental<T>(T value) => new(value);

    public bool Equals(Incidental<T> other) => true;

    public override int GetHashCode() => 0;
}
