package io.scanfarm.report.plist;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dd.plist.NSArray;
import com.dd.plist.NSDictionary;
import com.dd.plist.NSNumber;
import com.dd.plist.NSObject;
import com.dd.plist.NSString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Parses an XML property list straight from its bytes. dd-plist's parser builds a DOM first, which would be most of
 * an export's time, and no XML parser accepts the raw bytes of source text that Clang copies into its messages.
 * Document types are passed over, so no entity is ever fetched or expanded.
 */
final class PlistParser {
    private static final int DEEPEST = 64;
    private static final int REMEMBERED = 1024;

    private final byte[] xml;
    private int position;

    // Keys and messages repeat all through a file. Each slot holds the last text with its hash, and where that stood.
    private final String[] texts = new String[REMEMBERED];
    private final int[] starts = new int[REMEMBERED];
    private final int[] ends = new int[REMEMBERED];

    /** Whether the last start tag also ended its element, as in {@code <array/>}. */
    private boolean empty;

    private PlistParser(byte[] xml) {
        this.xml = xml;
    }

    static NSDictionary parse(byte[] xml) throws IOException {
        PlistParser parser = new PlistParser(xml);
        if (!parser.startTag().equals("plist") || !(parser.value(0) instanceof NSDictionary root)) {
            throw new IOException("it holds no dictionary");
        }
        parser.endTag("plist");
        return root;
    }

    private NSObject value(int depth) throws IOException {
        String tag = startTag();
        if (depth > DEEPEST) {
            throw damage("its values are nested too deeply");
        }
        return switch (tag) {
            case "dict" -> dictionary(depth);
            case "array" -> array(depth);
            case "integer" -> integer(content(tag));
            case "string", "real", "date", "data" -> new NSString(content(tag));
            case "true", "false" -> {
                content(tag);
                yield new NSNumber(tag.equals("true"));
            }
            default -> throw damage("<" + tag + "> is no value");
        };
    }

    private NSDictionary dictionary(int depth) throws IOException {
        NSDictionary dictionary = new NSDictionary();
        if (!empty) {
            while (!atEndTag()) {
                if (!startTag().equals("key")) {
                    throw damage("a value has no key");
                }
                dictionary.put(content("key"), value(depth + 1));
            }
            endTag("dict");
        }
        return dictionary;
    }

    private NSArray array(int depth) throws IOException {
        List<NSObject> items = new ArrayList<>();
        if (!empty) {
            while (!atEndTag()) {
                items.add(value(depth + 1));
            }
            endTag("array");
        }
        return new NSArray(items.toArray(NSObject[]::new));
    }

    private NSNumber integer(String digits) throws IOException {
        try {
            return new NSNumber(Long.parseLong(digits.strip()));
        } catch (NumberFormatException e) {
            throw damage("'" + digits + "' is no integer");
        }
    }

    /** The text of the element that has just started, and its end tag. */
    private String content(String tag) throws IOException {
        if (empty) {
            return "";
        }
        String text = characters();
        if (at("<!")) {
            StringBuilder pieces = new StringBuilder(text);
            while (at("<!")) {
                int start = position;
                if (at("<![CDATA[")) {
                    skipPast("]]>");
                    pieces.append(XmlText.literal(decode(start + "<![CDATA[".length(), position - "]]>".length())));
                } else {
                    skipPast("-->");
                }
                pieces.append(characters());
            }
            text = pieces.toString();
        }
        endTag(tag);
        return text;
    }

    private String characters() throws IOException {
        int start = position;
        position = find('<');
        return remembered(start, position);
    }

    private String remembered(int start, int end) {
        int hash = 0;
        for (int i = start; i < end; i++) {
            hash = 31 * hash + xml[i];
        }
        int slot = hash & (REMEMBERED - 1);
        if (texts[slot] == null || !Arrays.equals(xml, start, end, xml, starts[slot], ends[slot])) {
            texts[slot] = XmlText.unescape(decode(start, end));
            starts[slot] = start;
            ends[slot] = end;
        }
        return texts[slot];
    }

    private String decode(int start, int end) {
        return new String(xml, start, end - start, UTF_8);
    }

    private String startTag() throws IOException {
        if (atEndTag()) {
            throw damage("a value is missing");
        }
        int start = position + 1;
        int close = find('>');
        int end = start;
        while (end < close && xml[end] > ' ' && xml[end] != '/') {
            end++;
        }
        empty = xml[close - 1] == '/';
        position = close + 1;
        return remembered(start, end);
    }

    private void endTag(String name) throws IOException {
        boolean found = atEndTag();
        position += "</".length();
        if (!found || !at(name)) {
            throw damage("<" + name + "> is not closed");
        }
        position = find('>') + 1;
    }

    /** Moves to the next tag, past comments and declarations. */
    private boolean atEndTag() throws IOException {
        position = find('<');
        while (xml[position + 1] == '!' || xml[position + 1] == '?') {
            skipPast(at("<!--") ? "-->" : ">");
            position = find('<');
        }
        return xml[position + 1] == '/';
    }

    /** A {@code <} that is found is never the last byte. */
    private int find(char mark) throws IOException {
        int end = mark == '<' ? xml.length - 1 : xml.length;
        for (int i = position; i < end; i++) {
            if (xml[i] == mark) {
                return i;
            }
        }
        throw new IOException("it ends too early");
    }

    private void skipPast(String mark) throws IOException {
        do {
            position++;
            position = find(mark.charAt(0));
        } while (!at(mark));
        position += mark.length();
    }

    private boolean at(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (position + i >= xml.length || xml[position + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private IOException damage(String problem) {
        return new IOException(problem + ", at byte " + position);
    }
}
