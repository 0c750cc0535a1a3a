using System.Text;
using System.Xml;

namespace Raster.Verification;

/// <summary>Outcomes as the JUnit XML that CI services read: one test case for each image.</summary>
internal static class JUnitReport
{
    public static void Save(string path, string suite, IReadOnlyList<Outcome> outcomes) => AtomicFile.Write(path, stream =>
    {
        using XmlWriter xml =
            XmlWriter.Create(stream, new() { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" });
        foreach (string element in (ReadOnlySpan<string>)["testsuites", "testsuite"])
        {
            xml.WriteStartElement(element);
            xml.WriteAttributeString("name", suite);
            xml.WriteAttributeString("tests", XmlConvert.ToString(outcomes.Count));
            xml.WriteAttributeString("failures", XmlConvert.ToString(outcomes.Count(each => each.Status == Status.Failed)));
            xml.WriteAttributeString("errors", XmlConvert.ToString(outcomes.Count(each => each.Status == Status.Error)));
        }
        foreach (Outcome outcome in outcomes)
        {
            xml.WriteStartElement("testcase");
            xml.WriteAttributeString("classname", suite);
            xml.WriteAttributeString("name", Legal(outcome.Name));
            xml.WriteStartElement(
                outcome.Status switch { Status.Failed => "failure", Status.Error => "error", _ => "system-out" });
            if (outcome.Status != Status.Passed)
                xml.WriteAttributeString("message", Legal(outcome.Lines[0]));
            xml.WriteString(Legal(string.Join('\n', outcome.Lines)));
            xml.WriteEndElement();
            xml.WriteEndElement();
        }
        xml.WriteEndDocument();
    });

    /// <summary>XML cannot hold most control characters, even escaped.</summary>
    private static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune).ToString()));
}
