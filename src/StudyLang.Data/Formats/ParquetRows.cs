using System.Globalization;
using Parquet;
using Parquet.Schema;
using StudyLang.Data.Delimited;
using StudyLang.Data.Rows;
using StudyLang.Plan;

namespace StudyLang.Data.Formats;

/// <summary>The rows of a Parquet file, numbered from 1. Only the columns that are asked for are read, a row group at a time.</summary>
internal sealed class ParquetRows : RowSource
{
    private const int BytesForValue = 16;

    private readonly ReadingLog log;
    private readonly ParquetReader reader;
    private readonly Chunk?[] chunks;
    private ParquetRowGroupReader? group;
    private int nextGroup;
    private long rowsInGroup;
    private int row;

    private ParquetRows(Content content, ReadingLog log)
    {
        this.log = log;
        var file = content.OpenSeekable();
        ParquetFooter.Check(file);
        reader = ParquetReader.CreateAsync(file, leaveStreamOpen: true).GetAwaiter().GetResult();
        var groups = reader.Metadata!.RowGroups;
        ExpectedRows = reader.Metadata.NumRows;
        if (groups.Any(part => part.NumRows < 0) || groups.Sum(part => part.NumRows) != ExpectedRows)
            throw new InvalidDataException();
        if (groups.Sum(part => (double)part.TotalByteSize) > Limits.ExpandedBytes)
            throw log.Refusal(DataErrors.ExpandsTooFar(log.File));
        Header = [.. reader.Schema.Fields.Select(field => field.Name)];
        SuggestsDecimalPoint = true;
        chunks = new Chunk?[Header.Count];
        log.Detect("a Parquet file");
    }

    private delegate Cell Chunk(int row);

    private delegate Cell Conversion<in T>(T value);

    public override Cell this[int column] => (chunks[column] ?? Load(column))(row);

    public static RowSource Open(Content content, ReadingLog log) =>
        Library.CallWithin(TimeSpan.FromSeconds(Limits.ParquetSeconds), "Parquet", log, () => new ParquetRows(content, log));

    public override bool HoldsValues(int column) =>
        reader.Schema.Fields[column] is DataField { IsArray: false } field and not TimeDataField
        && (
            Type.GetTypeCode(field.ClrType) != TypeCode.Object
            || field.ClrType == typeof(Guid)
            || field.ClrType == typeof(ReadOnlyMemory<char>)
            || field.ClrType == typeof(ReadOnlyMemory<byte>)
        );

    public override bool Next()
    {
        for (row++; row >= rowsInGroup; row = 0)
        {
            if (nextGroup == reader.RowGroupCount)
                return false;
            OpenNextGroup();
        }

        Number++;
        return true;
    }

    public override void Dispose() => reader.DisposeAsync().AsTask().GetAwaiter().GetResult();

    // Beyond 2^53 a double would round, so the digits are passed on.
    private static Cell OfInteger(Int128 value) =>
        Int128.Abs(value) < 1L << 53 ? Cell.OfNumber((long)value) : Cell.OfText(value.ToString(CultureInfo.InvariantCulture));

    private static Cell OfDecimal(decimal value) =>
        decimal.IsInteger(value)
            ? OfInteger((Int128)value)
            : Cell.OfNumber(double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    private void OpenNextGroup()
    {
        group = Library.Call("Parquet", log, () => reader.OpenRowGroupReader(nextGroup++));
        rowsInGroup = group.RowCount;
        Array.Clear(chunks);
    }

    private Chunk Load(int column) => chunks[column] = Library.Call("Parquet", log, () =>
        {
            var field = (DataField)reader.Schema.Fields[column];
            var stored = group!.GetMetadata(field)!.MetaData!;
            if (stored.NumValues != rowsInGroup)
                throw new InvalidDataException();
            if (stored.TotalUncompressedSize > Limits.BytesInMemory || rowsInGroup > Limits.BytesInMemory / BytesForValue)
                throw log.Refusal(DataErrors.TooLargeToHold(log.File));
            if (field.SchemaElement?.LogicalType?.TIMESTAMP?.IsAdjustedToUTC == true)
                log.Detect($"times in UTC in {Phrase.Quoted(field.Name)}");
            return Type.GetTypeCode(field.ClrType) switch
            {
                TypeCode.Boolean => Read<bool>(field, Cell.OfTruth),
                TypeCode.SByte => Read<sbyte>(field, value => Cell.OfNumber(value)),
                TypeCode.Byte => Read<byte>(field, value => Cell.OfNumber(value)),
                TypeCode.Int16 => Read<short>(field, value => Cell.OfNumber(value)),
                TypeCode.UInt16 => Read<ushort>(field, value => Cell.OfNumber(value)),
                TypeCode.Int32 => Read<int>(field, value => Cell.OfNumber(value)),
                TypeCode.UInt32 => Read<uint>(field, value => Cell.OfNumber(value)),
                TypeCode.Int64 => Read<long>(field, value => OfInteger(value)),
                TypeCode.UInt64 => Read<ulong>(field, value => OfInteger(value)),
                TypeCode.Single => Read<float>(field, Cell.OfSingle),
                TypeCode.Double => Read<double>(field, Cell.OfNumber),
                TypeCode.Decimal => Read<decimal>(field, OfDecimal),
                TypeCode.DateTime => Read<DateTime>(field, Cell.OfDate),
                _ when field.ClrType == typeof(Guid) => Read<Guid>(field, value => Cell.OfText(value.ToString())),
                _ when field.ClrType == typeof(ReadOnlyMemory<byte>) => Read<ReadOnlyMemory<byte>>(field, value =>
                    Cell.OfText(TextEncoding.AsUtf8(value.Span))
                ),
                _ => Read<ReadOnlyMemory<char>>(field, value => OfText(value.Span)),
            };
        });

    private Chunk Read<T>(DataField field, Conversion<T> convert)
        where T : struct
    {
        var values = new T[rowsInGroup];
        var places = field.MaxDefinitionLevel > 0 ? new int[rowsInGroup] : null;
        var levels = places is null ? default(Memory<int>?) : places.AsMemory();
        group!.ReadRawAsync<T>(field, values, levels, null, CancellationToken.None).AsTask().GetAwaiter().GetResult();
        if (places is null)
            return index => convert(values[index]);

        // Only the values that are there are stored, so each row's definition level is turned into its value's place.
        var present = 0;
        foreach (ref var place in places.AsSpan())
            place = place == field.MaxDefinitionLevel ? present++ : -1;
        return index => places[index] < 0 ? default : convert(values[places[index]]);
    }
}
