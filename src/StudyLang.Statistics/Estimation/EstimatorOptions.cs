using StudyLang.Statistics;

namespace StudyLang.Estimation;

/// <summary>Choices for a fit. An estimator throws on one that it does not have, and never passes over it.</summary>
public sealed class EstimatorOptions
{
    /// <summary>The confidence of the limits, as a fraction. It is 0.95 unless set.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>Firth's penalty, for the two logistic models.</summary>
    public bool Firth { get; init; }

    /// <summary>Profile-likelihood limits in place of Wald's, for the two logistic models.</summary>
    public bool ProfileLimits { get; init; }

    /// <summary>Breslow's handling of tied events in place of Efron's, for Cox regression.</summary>
    public bool BreslowTies { get; init; }

    /// <summary>Each row's cluster, as any numbers, for a robust variance in Cox, Poisson or unconditional logistic regression.</summary>
    public IReadOnlyList<int>? Clusters { get; init; }

    /// <param name="allowed">The names of the choices that the estimator has, besides the confidence.</param>
    internal static FitOptions Check(EstimatorOptions? options, int rows, params ReadOnlySpan<string> allowed)
    {
        options ??= new();
        if (options.Confidence is not (> 0 and < 1))
            throw Wrong("Confidence must lie between 0 and 1, such as 0.95.");
        (string Name, bool IsSet)[] choices =
        [
            (nameof(Firth), options.Firth),
            (nameof(ProfileLimits), options.ProfileLimits),
            (nameof(BreslowTies), options.BreslowTies),
            (nameof(Clusters), options.Clusters is not null),
        ];
        foreach (var (name, isSet) in choices)
        {
            if (isSet && !allowed.Contains(name))
                throw Wrong($"{name} does not apply to this estimator. Leave it unset.");
        }

        if (options is { ProfileLimits: true, Clusters: not null })
        {
            throw Wrong("Profile limits take rows to be independent, so they cannot be had with Clusters. Leave one of them unset.");
        }

        return new()
        {
            Confidence = options.Confidence,
            Firth = options.Firth,
            Profile = options.ProfileLimits,
            Clusters = options.Clusters is { } clusters ? Arguments.Groups([.. clusters], rows, "options.Clusters") : null,
        };

        ArgumentException Wrong(string message) => new(message, nameof(options));
    }
}
