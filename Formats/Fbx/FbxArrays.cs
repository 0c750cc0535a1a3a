using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace Raster.Formats;

/// <summary>Decodes the array that a record holds into numbers of the type that its reader wants.</summary>
internal sealed class FbxArrays(SourceFile file, LoadContext context)
{
    /// <summary>The record's numbers; none if it is absent.</summary>
    public T[] Read<T>(FbxRecord record) where T : unmanaged, INumber<T>
    {
        FbxValue array = record[0];
        return array.Kind switch
        {
            FbxValueKind.TextArray => ReadText<T>(array, record.Name),
            FbxValueKind.PlainArray or FbxValueKind.DeflatedArray => array.ElementType switch
            {
                'd' => Convert<double, T>(ReadBinary<double>(array, record.Name)),
                'f' => Convert<float, T>(ReadBinary<float>(array, record.Name)),
                'l' => Convert<long, T>(ReadBinary<long>(array, record.Name)),
                'i' => Convert<int, T>(ReadBinary<int>(array, record.Name)),
                _ => Convert<byte, T>(ReadBinary<byte>(array, record.Name)),
            },

            // A few writers list the numbers as the record's own values.
            _ => Array.ConvertAll(record.Values.ToArray(), value => T.CreateSaturating(value.Number)),
        };
    }

    public Matrix4? ReadMatrix(FbxRecord record) =>
        Read<double>(record) is { Length: 16 } elements ? Matrix4.FromColumnMajor(elements) : null;

    private TTo[] Convert<TFrom, TTo>(TFrom[] stored) where TFrom : INumber<TFrom> where TTo : unmanaged, INumber<TTo>
    {
        if (typeof(TFrom) == typeof(TTo))
            return (TTo[])(object)stored;

        TTo[] numbers = context.Allocate<TTo>(file, stored.Length);
        for (int index = 0; index < numbers.Length; index++)
            numbers[index] = TTo.CreateSaturating(stored[index]);
        return numbers;
    }

    private T[] ReadBinary<T>(FbxValue array, string place) where T : unmanaged
    {
        bool deflated = array.Kind == FbxValueKind.DeflatedArray;
        long bytes = array.Bits * Unsafe.SizeOf<T>();
        if (bytes > Math.Min(Array.MaxLength, (long)array.Data.Length * (deflated ? Zlib.MostExpansion : 1)))
            throw TooShort(array, place);

        T[] numbers = context.Allocate<T>(file, array.Bits, place);
        Span<byte> destination = MemoryMarshal.AsBytes(numbers.AsSpan());
        if (!deflated)
            array.Data.Span[..destination.Length].CopyTo(destination);
        else if (bytes > 0 && !Zlib.TryInflate(array.Data, destination))
            throw file.Error(place, "the compressed array is damaged");
        return numbers;
    }

    private T[] ReadText<T>(FbxValue array, string place) where T : unmanaged, INumber<T>
    {
        ReadOnlySpan<byte> text = array.Data.Span, separators = ", \t\r\n"u8;
        if (array.Bits > (text.Length + 1L) / 2)
            throw TooShort(array, place);

        T[] numbers = context.Allocate<T>(file, array.Bits, place);
        int at = 0;
        for (int index = 0; index < numbers.Length; index++)
        {
            while (at < text.Length && text[at] is (byte)',' or <= (byte)' ')
                at++;
            if (at == text.Length)
                throw TooShort(array, place);

            int length = DecimalText.ReadPlain(text[at..], out double number);
            if (length == 0 || (at + length < text.Length && text[at + length] is not ((byte)',' or <= (byte)' ')))
            {
                length = text[at..].IndexOfAny(separators) is >= 0 and int end ? end : text.Length - at;
                if (!DecimalText.TryParse(text.Slice(at, length), out number))
                    throw file.Error(place, $"expected a number, not {TextScanner.Quote(text.Slice(at, length))}");
            }

            numbers[index] = T.CreateSaturating(number);
            at += length;
        }

        return numbers;
    }

    private RasterFileException TooShort(FbxValue array, string place) =>
        file.Error(place, Invariant($"the array claims {array.Bits:N0} numbers but holds fewer"));
}
