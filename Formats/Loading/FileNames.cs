using System.Text;

namespace Raster.Formats;

/// <summary>
/// Compares file names as Windows and macOS do: without regard to case, or to whether an accent is part of its letter.
/// The runtime's own normalisation would need ICU, which not every machine has.
/// </summary>
internal static class FileNames
{
    // The Unicode Standard, section 3.12.
    private const int FirstSyllable = 0xAC00, LastSyllable = 0xD7A3, Vowels = 21, Finals = 28;

    /// <summary>Unicode's canonical decompositions of lower-case Latin, Greek, Cyrillic and kana, by combining mark.</summary>
    private static readonly (char Mark, string Composed, string Bases)[] Decompositions =
    [
        ('\u0300', "àèìòùǜǹѐѝầằềồờừỳ", "aeiouünеиâăêôơưy"),
        ('\u0301', "áéíóúýćĺńŕśźǘǵǻǽǿ΅ΐάέήίΰόύώϓѓќấắếốớứ", "aeiouyclnrszügåæø¨ϊαεηιϋουωϒгкâăêôơư"),
        ('\u0302', "âêîôûĉĝĥĵŝŵŷậệộ", "aeioucghjswyạẹọ"),
        ('\u0303', "ãñõĩũẫẵẽễỗỡữỹ", "anoiuâăeêôơưy"),
        ('\u0304', "āēīōūǖǟǡǣǭȫȭȱȳӣӯ", "aeiouüäȧæǫöõȯyиу"),
        ('\u0306', "ăĕğĭŏŭйўӂӑӗặ", "aegiouиужаеạ"),
        ('\u0307', "ċėġżȧȯ", "cegzao"),
        ('\u0308', "äëïöüÿϊϋϔёїӓӛӝӟӥӧӫӭӱӵӹ", "aeiouyιυϒеіаәжзиоөэучы"),
        ('\u0309', "ảẩẳẻểỉỏổởủửỷ", "aâăeêioôơuưy"),
        ('\u030A', "åů", "au"),
        ('\u030B', "őűӳ", "ouу"),
        ('\u030C', "čďěľňřšťžǎǐǒǔǚǧǩǯǰȟ", "cdelnrstzaiouügkʒjh"),
        ('\u030F', "ȁȅȉȍȑȕѷ", "aeioruѵ"),
        ('\u0311', "ȃȇȋȏȓȗ", "aeioru"),
        ('\u031B', "ơư", "ou"),
        ('\u0323', "ạẹịọợụựỵ", "aeioơuưy"),
        ('\u0326', "șț", "st"),
        ('\u0327', "çģķļņŗşţȩ", "cgklnrste"),
        ('\u0328', "ąęįųǫ", "aeiuo"),
        ('\u3099', "がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺヾ", "かきくけこさしすせそたちつてとはひふへほうゝカキクケコサシスセソタチツテトハヒフヘホウワヰヱヲヽ"),
        ('\u309A', "ぱぴぷぺぽパピプペポ", "はひふへほハヒフヘホ"),
    ];

    /// <summary>A form that is equal for names which those systems take to be the same.</summary>
    public static string Fold(string name)
    {
        name = name.ToLowerInvariant();
        if (Ascii.IsValid(name))
            return name;

        StringBuilder folded = new();
        foreach (char letter in name)
            Decompose(letter, folded);
        return folded.ToString();
    }

    private static void Decompose(char letter, StringBuilder folded)
    {
        if ((int)letter is >= FirstSyllable and <= LastSyllable)
        {
            int index = letter - FirstSyllable;
            folded.Append((char)(0x1100 + index / (Vowels * Finals))).Append((char)(0x1161 + index / Finals % Vowels));
            if (index % Finals != 0)
                folded.Append((char)(0x11A7 + index % Finals));
            return;
        }

        foreach ((char mark, string composed, string bases) in Decompositions)
        {
            if (composed.IndexOf(letter) is >= 0 and int at)
            {
                Decompose(bases[at], folded);
                folded.Append(mark);
                return;
            }
        }

        folded.Append(letter);
    }
}
