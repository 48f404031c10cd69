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
import java.util.Locale;

/**
 * Parses an XML property list straight from its bytes. dd-plist's parser builds a DOM first, which would be most of
 * an export's time, and no XML parser accepts the raw bytes of source text that Clang copies into its messages.
 * Document types are passed over, so no entity is ever fetched or expanded.
 */
final class PlistParser {
    private static final int DEEPEST = 64;
    private static final int REMEMBERED = 1024;
    private static final int SAFE_DIGITS = 18;
    private static final Tag[] TAGS = Tag.values();

    private final byte[] xml;
    private int position;

    // Keys and messages repeat all through a file. Each slot holds the last text with its hash, and where that stood.
    private final String[] texts = new String[REMEMBERED];
    private final int[] starts = new int[REMEMBERED];
    private final int[] ends = new int[REMEMBERED];

    /** Whether the last start tag also ended its element, as in {@code <array/>}. */
    private boolean empty;

    /** The commonest first. */
    private enum Tag {
        KEY,
        INTEGER,
        DICT,
        ARRAY,
        STRING,
        TRUE,
        FALSE,
        REAL,
        DATE,
        DATA,
        PLIST;

        private final String text = name().toLowerCase(Locale.ROOT);
    }

    private PlistParser(byte[] xml) {
        this.xml = xml;
    }

    static NSDictionary parse(byte[] xml) throws IOException {
        PlistParser parser = new PlistParser(xml);
        if (parser.startTag() != Tag.PLIST || !(parser.value(0) instanceof NSDictionary root)) {
            throw new IOException("it holds no dictionary");
        }
        parser.endTag(Tag.PLIST);
        return root;
    }

    private NSObject value(int depth) throws IOException {
        Tag tag = startTag();
        if (depth > DEEPEST) {
            throw damage("its values are nested too deeply");
        }
        return switch (tag) {
            case DICT -> dictionary(depth);
            case ARRAY -> array(depth);
            case INTEGER -> integer();
            case STRING, REAL, DATE, DATA -> new NSString(content(tag));
            case TRUE, FALSE -> {
                content(tag);
                yield new NSNumber(tag == Tag.TRUE);
            }
            case KEY, PLIST -> throw damage("<" + tag.text + "> is not a value");
        };
    }

    private NSDictionary dictionary(int depth) throws IOException {
        NSDictionary dictionary = new NSDictionary();
        if (!empty) {
            while (!atEndTag()) {
                if (startTag() != Tag.KEY) {
                    throw damage("a value has no key");
                }
                dictionary.put(content(Tag.KEY), value(depth + 1));
            }
            endTag(Tag.DICT);
        }
        return dictionary;
    }

    private NSArray array(int depth) throws IOException {
        List<NSObject> items = new ArrayList<>();
        if (!empty) {
            while (!atEndTag()) {
                items.add(value(depth + 1));
            }
            endTag(Tag.ARRAY);
        }
        NSArray array = new NSArray(items.size());
        for (int i = 0; i < items.size(); i++) {
            array.setValue(i, items.get(i));
        }
        return array;
    }

    /** Most values are lines and columns, so plain digits are read without making a string of them. */
    private NSNumber integer() throws IOException {
        int start = position;
        long plain = 0;
        while (!empty
                && position < xml.length
                && position - start < SAFE_DIGITS
                && xml[position] >= '0'
                && xml[position] <= '9') {
            plain = 10 * plain + (xml[position++] - '0');
        }
        if (position > start && at("</")) {
            endTag(Tag.INTEGER);
            return new NSNumber(plain);
        }
        position = start;
        String text = content(Tag.INTEGER);
        try {
            return new NSNumber(Long.parseLong(text.strip()));
        } catch (NumberFormatException e) {
            throw damage("'" + text + "' is not an integer");
        }
    }

    /** The text of the element that has just started, and its end tag. */
    private String content(Tag tag) throws IOException {
        if (empty) {
            return "";
        }
        String text = characters();
        if (xml[position + 1] == '!') {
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
        int slot = (hash ^ (hash >>> 10)) & (REMEMBERED - 1);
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

    private Tag startTag() throws IOException {
        if (atEndTag()) {
            throw damage("a value is missing");
        }
        position++;
        for (Tag tag : TAGS) {
            if (takeName(tag)) {
                empty = xml[position - 2] == '/';
                return tag;
            }
        }
        throw damage("it has an element that no property list has");
    }

    /** Moves past the rest of a tag, if that has this name. */
    private boolean takeName(Tag tag) throws IOException {
        int end = position + tag.text.length();
        if (end >= xml.length || xml[end] > '>' || !at(tag.text)) {
            return false;
        }
        position = end;
        position = (xml[end] == '>' ? end : find('>')) + 1;
        return true;
    }

    private void endTag(Tag tag) throws IOException {
        boolean found = atEndTag();
        position += "</".length();
        if (!found || !takeName(tag)) {
            throw damage("<" + tag.text + "> is not closed");
        }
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
