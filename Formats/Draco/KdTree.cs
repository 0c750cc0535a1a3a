using System.Buffers.Binary;
using System.Numerics;

namespace Raster.Formats.Draco;

/// <summary>
/// Integer points coded by halving their bounding box again and again, and storing how many fall into each half (Devillers and
/// Gandoin 2000). The last one or two points in a cell have their remaining bits stored plainly.
/// </summary>
internal sealed class KdTree
{
    private const int MostAxes = 256;
    private const int LeastPointsForStoredAxis = 64;

    private readonly bool _choosesAxes;
    private readonly Func<int, int> _readImbalance;
    private readonly WordBits _plainBits;
    private readonly WordBits _axes;
    private readonly WordBits _lowerHalfIsSmaller;

    // The current cell: its least coordinate, and the number of bits still open, on each axis.
    private readonly int[] _origin;
    private readonly int[] _openBits;

    private readonly int[] _points;
    private int _written;

    private KdTree(ref DracoReader reader, int level, int bits, int pointCount, int axisCount)
    {
        _choosesAxes = level == 6;
        _readImbalance = OpenImbalances(ref reader, level);
        _plainBits = new WordBits(ref reader);
        _axes = new WordBits(ref reader);
        _lowerHalfIsSmaller = new WordBits(ref reader);
        _origin = new int[axisCount];
        _openBits = new int[axisCount];
        _openBits.AsSpan().Fill(bits);
        _points = reader.Allocate<int>((long)pointCount * axisCount);
    }

    /// <summary>Returns the coordinates, point by point.</summary>
    public static int[] Read(ref DracoReader reader, int pointCount, long axisCount)
    {
        int level = reader.ReadByte(), bits = reader.ReadInt32(), storedCount = reader.ReadInt32();
        if (level > 6 || bits is < 0 or > 32 || axisCount > MostAxes)
            throw new InvalidDataException($"a k-d tree of level {level} with {axisCount} axes of {bits} bits is not supported");
        if (storedCount != pointCount)
            throw new InvalidDataException($"its k-d tree holds {storedCount} points, not {pointCount}");
        if (pointCount == 0)
            return [];

        var tree = new KdTree(ref reader, level, bits, pointCount, (int)axisCount);
        tree.ReadCells(pointCount);
        return tree._points;
    }

    /// <summary>Higher levels entropy-code the counts: all bits alike, or each place with a probability of its own.</summary>
    private static Func<int, int> OpenImbalances(ref DracoReader reader, int level)
    {
        if (level < 2)
            return new WordBits(ref reader).Read;

        var places = new RansBitReader[level < 4 ? 1 : 33];
        for (int i = 0; i < places.Length; i++)
            places[i] = new RansBitReader(ref reader);
        return width =>
        {
            int value = 0;
            for (int i = 0; i < width; i++)
                value = (value << 1) | (places[i % places.Length].Read() ? 1 : 0);
            return value;
        };
    }

    /// <summary>Walks the tree depth first, upper half before lower half.</summary>
    private void ReadCells(int count)
    {
        var path = new Stack<(int Axis, int LowerCount)>();
        int axis = 0;
        while (true)
        {
            axis = count == 0 ? axis : ChooseAxis(axis, count);
            if (count > 2 && _openBits[axis] > 0)
            {
                int lowerCount = ReadLowerCount(count);
                path.Push((axis, lowerCount));
                _origin[axis] |= 1 << --_openBits[axis];
                count -= lowerCount;
                continue;
            }

            ReadLeaf(axis, count);

            // Climb out of finished lower halves, then cross from an upper half to its lower half.
            while (true)
            {
                if (!path.TryPop(out (int Axis, int LowerCount) split))
                    return;
                (axis, count) = split;
                if ((_origin[axis] & (1 << _openBits[axis])) != 0)
                    break;
                _openBits[axis]++;
            }

            _origin[axis] ^= 1 << _openBits[axis];
            path.Push((axis, 0));
        }
    }

    private int ChooseAxis(int previous, int count)
    {
        if (!_choosesAxes)
            return (previous + 1) % _origin.Length;

        if (count >= LeastPointsForStoredAxis)
        {
            int stored = _axes.Read(4);
            return stored < _origin.Length ? stored : throw new InvalidDataException($"its k-d tree has no axis {stored}");
        }

        int longest = 0;
        for (int axis = 1; axis < _openBits.Length; axis++)
            longest = _openBits[axis] > _openBits[longest] ? axis : longest;
        return longest;
    }

    private int ReadLowerCount(int count)
    {
        int smaller = (count / 2) - _readImbalance(BitOperations.Log2((uint)count));
        if (smaller < 0)
            throw new InvalidDataException("a cell of its k-d tree holds more points than its parent");
        return 2 * smaller == count || _lowerHalfIsSmaller.Read(1) == 1 ? smaller : count - smaller;
    }

    private void ReadLeaf(int firstAxis, int count)
    {
        for (int i = 0; i < count; i++, _written += _origin.Length)
        {
            _origin.CopyTo(_points, _written);
            for (int j = 0; j < _origin.Length && _openBits[firstAxis] > 0; j++)
            {
                int axis = (firstAxis + j) % _origin.Length;
                _points[_written + axis] |= _plainBits.Read(_openBits[axis]);
            }
        }
    }

    /// <summary>Bit fields packed from the top of little-endian 32-bit words downwards.</summary>
    private sealed class WordBits(ref DracoReader reader)
    {
        private readonly byte[] _bytes = reader.Take(reader.ReadInt32()).ToArray();
        private int _offset;
        private ulong _window;
        private int _windowBits;

        public int Read(int count)
        {
            if (count > _windowBits)
            {
                if (_bytes.Length - _offset < sizeof(uint))
                    throw new InvalidDataException("its k-d tree ends too early");
                _window = (_window << 32) | BinaryPrimitives.ReadUInt32LittleEndian(_bytes.AsSpan(_offset));
                _offset += sizeof(uint);
                _windowBits += 32;
            }

            _windowBits -= count;
            return (int)((_window >> _windowBits) & ((1UL << count) - 1));
        }
    }
}
