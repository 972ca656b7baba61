using System.Buffers;
using System.Runtime.InteropServices;
using Apache.Arrow;
using Apache.Arrow.Types;

namespace PopSim.Engine;

/// <summary>Presents a table's buffers as an Arrow record batch.</summary>
internal static class ArrowView
{
    public static RecordBatch Of(Table table)
    {
        var arrays = table.Columns.Select(column => (column.Name, Array: ArrayOf(column, table.Count)))
            .Where(column => column.Array is not null).ToList();
        var fields = arrays.Select(column => new Field(column.Name, column.Array!.Data.DataType, nullable: false));
        return new RecordBatch(new Schema(fields, null), arrays.Select(column => column.Array), table.Count);
    }

    private static IArrowArray? ArrayOf(IColumn column, int rows)
    {
        if (column.ValueType == typeof(bool))
        {
            // Arrow packs flags into bits, so these alone are copied.
            return new BooleanArray.Builder().Append(MemoryMarshal.Cast<byte, bool>(column.Bytes)).Build();
        }

        if (TypeOf(column.ValueType) is not { } type)
        {
            return null;
        }

        var values = new ArrowBuffer(new ArrayBytes(column.Storage, column.Bytes.Length).Memory);
        return ArrowArrayFactory.BuildArray(new ArrayData(type, rows, 0, 0, [ArrowBuffer.Empty, values]));
    }

    private static IArrowType? TypeOf(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Byte => UInt8Type.Default,
        TypeCode.SByte => Int8Type.Default,
        TypeCode.Int16 => Int16Type.Default,
        TypeCode.UInt16 => UInt16Type.Default,
        TypeCode.Int32 => Int32Type.Default,
        TypeCode.UInt32 => UInt32Type.Default,
        TypeCode.Int64 => Int64Type.Default,
        TypeCode.UInt64 => UInt64Type.Default,
        TypeCode.Single => FloatType.Default,
        TypeCode.Double => DoubleType.Default,
        _ => type == typeof(Day) ? Date32Type.Default : null,
    };

    private sealed class ArrayBytes(System.Array array, int length) : MemoryManager<byte>
    {
        public override Span<byte> GetSpan() => MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(array), length);

        public override unsafe MemoryHandle Pin(int elementIndex = 0)
        {
            var handle = GCHandle.Alloc(array, GCHandleType.Pinned);
            return new MemoryHandle((byte*)handle.AddrOfPinnedObject() + elementIndex, handle);
        }

        public override void Unpin()
        {
            // The handle that Pin returned frees itself.
        }

        protected override void Dispose(bool disposing)
        {
            // The column owns the array.
        }
    }
}
