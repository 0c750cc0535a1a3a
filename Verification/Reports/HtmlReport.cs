using System.Text;
using System.Text.Json;

namespace Raster.Verification;

/// <summary>
/// Writes the page that shows outcomes. Users' text goes in only as JSON, in which the writer escapes every angle bracket, and
/// the page's script sets it only as text.
/// </summary>
internal static class HtmlReport
{
    public static void Save(string path, IReadOnlyList<Outcome> outcomes) => AtomicFile.Write(path, stream =>
    {
        string[] page = Resource("report.html")
            .Replace("/* style */", Resource("report.css"), StringComparison.Ordinal)
            .Replace("/* script */", Resource("report.js"), StringComparison.Ordinal)
            .Split("/* data */");
        stream.Write(Encoding.UTF8.GetBytes(page[0]));
        using (Utf8JsonWriter json = new(stream))
        {
            json.WriteStartArray();
            foreach (Outcome outcome in outcomes.OrderBy(each => each.Status == Status.Passed))
            {
                json.WriteStartObject();
                json.WritePropertyName("findings");
                outcome.Data.WriteTo(json);
                if (outcome.Pictures is { } pictures)
                {
                    json.WritePropertyName("pictures");
                    pictures.WriteTo(json);
                }
                json.WriteEndObject();
                json.Flush();
            }
            json.WriteEndArray();
        }
        stream.Write(Encoding.UTF8.GetBytes(page[1]));
    });

    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
