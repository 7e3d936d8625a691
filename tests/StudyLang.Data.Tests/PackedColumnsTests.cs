namespace StudyLang.Data.Tests;

public class PackedColumnsTests
{
    [Theory]
    [InlineData(127, true)]
    [InlineData(-128, true)]
    [InlineData(-32768, true)]
    [InlineData(int.MaxValue, true)]
    [InlineData(int.MinValue, false)]
    [InlineData(0.5, false)]
    [InlineData(-0.5, false)]
    [InlineData(double.PositiveInfinity, false)]
    public void A_column_comes_back_as_it_was(double extreme, bool packs)
    {
        double[] values = [0, double.NaN, extreme, -1];
        var columns = new PackedColumns([new(values, ["a"]) { UnknownRows = [1] }]);
        Assert.Equal(values, columns[0].Values);
        Assert.Equal(("a", 1), (columns[0].Labels![0], columns[0].UnknownRows[0]));
        Assert.Equal(packs ? [extreme, double.NaN] : null, columns.At(0, [2, 1])?.Values);
    }
}
