using StudyLang.Engine.Results;

namespace StudyLang.Engine.Models;

/// <summary>An estimator with its rows ready. Once it is fitted, it may be refitted from any thread.</summary>
internal interface IModel
{
    /// <summary>The results, with terms in any order of roles.</summary>
    EstimatorResults Fit();

    /// <summary>
    /// Each term's estimate, in the order of <see cref="Fit"/>: infinite where it is separated, and NaN where it fails in another way.
    /// </summary>
    /// <param name="copies">How many times each of the design's resampling units is taken.</param>
    double[] Refit(int[] copies);
}
