namespace Raster.Viewer;

/// <summary>The object at each pixel as drawn, so picking and outlines follow skinning, cut-outs and shaders.</summary>
internal sealed class ObjectMap
{
    private readonly SceneIds _ids;
    private readonly int[] _pixels;
    private readonly int _width, _height;

    /// <summary>Reads a float image of <see cref="DebugView.Triangle"/>, whose blue is the object's number.</summary>
    public ObjectMap(Scene scene, RenderedImage triangles, int[] storage)
    {
        (_ids, _pixels, _width, _height) = (new(scene), storage, triangles.Width, triangles.Height);
        Span<float> floats = triangles.Floats;
        for (int i = 0; i < _width * _height; i++)
            _pixels[i] = (int)floats[4 * i + 2];
    }

    /// <summary>The object at a point given as shares of the picture's width and height.</summary>
    public Drawable? At(double x, double y) =>
        x is >= 0 and < 1 && y is >= 0 and < 1 && _pixels[(int)(y * _height) * _width + (int)(x * _width)] is > 0 and int id
            ? _ids.Objects[id - 1]
            : null;

    /// <summary>Paints the rim of what is visible of an object and its descendants, just inside it.</summary>
    public void Outline(Object3D root, uint color, int thickness, Span<uint> image)
    {
        bool[] isPart = new bool[_ids.Objects.Count + 1];
        foreach (Object3D node in root.Traverse())
            isPart[_ids.IdOf(node as Drawable)] = true;
        isPart[0] = false;

        for (int y = 0; y < _height; y++)
        {
            int row = y * _width;
            int above = Math.Max(y - thickness, 0) * _width, below = Math.Min(y + thickness, _height - 1) * _width;
            for (int x = 0; x < _width; x++)
            {
                if (!isPart[_pixels[row + x]])
                    continue;
                int left = Math.Max(x - thickness, 0), right = Math.Min(x + thickness, _width - 1);
                if (!(isPart[_pixels[row + left]] && isPart[_pixels[row + right]]
                    && isPart[_pixels[above + x]] && isPart[_pixels[below + x]]))
                {
                    image[row + x] = color;
                }
            }
        }
    }
}
