package io.scanfarm.report.plist;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text as XML can hold it. */
public final class XmlText {
    private static final Pattern NOT_XML = Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]");
    private static final Pattern REFERENCE = Pattern.compile("&(lt|gt|amp|quot|apos|#\\d{1,7}|#x\\p{XDigit}{1,6});");

    private XmlText() {}

    /** With the replacement character for each one that XML does not allow. */
    public static String clean(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '\ufffd') {
                return NOT_XML.matcher(text).replaceAll("\uFFFD");
            }
        }
        return text;
    }

    /** What the content of a CDATA section stands for. */
    static String literal(String raw) {
        return clean(raw.indexOf('\r') < 0 ? raw : raw.replace("\r\n", "\n").replace('\r', '\n'));
    }

    /** What the text between two tags stands for. */
    static String unescape(String raw) {
        String text = literal(raw);
        return text.indexOf('&') < 0
                ? text
                : clean(REFERENCE
                        .matcher(text)
                        .replaceAll(match -> Matcher.quoteReplacement(character(match.group(1)))));
    }

    private static String character(String reference) {
        return switch (reference) {
            case "lt" -> "<";
            case "gt" -> ">";
            case "amp" -> "&";
            case "quot" -> "\"";
            case "apos" -> "'";
            default -> {
                int code = reference.startsWith("#x")
                        ? Integer.parseInt(reference.substring(2), 16)
                        : Integer.parseInt(reference.substring(1));
                yield Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE
                        ? Character.toString(code)
                        : "\uFFFD";
            }
        };
    }
}
