package io.scanfarm.report.plist;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dd.plist.NSArray;
import com.dd.plist.NSDictionary;
import com.dd.plist.NSNumber;
import com.dd.plist.NSObject;
import com.dd.plist.NSString;
import com.dd.plist.PropertyListFormatException;
import com.dd.plist.XMLPropertyListParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** Typed access to dd-plist's values. */
final class Plists {
    private static final Pattern NOT_XML = Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f\\ufffe\\uffff]");

    private Plists() {}

    /** Parses XML in which Clang may have copied bytes of the source that XML does not allow. */
    static NSDictionary parse(byte[] xml) throws IOException {
        try {
            if (XMLPropertyListParser.parse(clean(new String(xml, UTF_8)).getBytes(UTF_8))
                    instanceof NSDictionary root) {
                return root;
            }
            throw new IOException("it holds no dictionary");
        } catch (ParserConfigurationException | SAXException | PropertyListFormatException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    static byte[] toXml(NSDictionary root) {
        return (root.toXMLPropertyList() + "\n").getBytes(UTF_8);
    }

    static NSString string(String text) {
        return new NSString(clean(text));
    }

    static <T> NSArray array(Collection<T> items, Function<T, NSObject> convert) {
        return new NSArray(items.stream().map(convert).toArray(NSObject[]::new));
    }

    static String text(NSDictionary dictionary, String key, String fallback) {
        return dictionary.get(key) instanceof NSString text ? text.getContent() : fallback;
    }

    static int number(NSDictionary dictionary, String key) {
        return dictionary.get(key) instanceof NSNumber number ? number.intValue() : 0;
    }

    static NSDictionary dictionary(@Nullable NSObject value) {
        return value instanceof NSDictionary dictionary ? dictionary : new NSDictionary();
    }

    static List<NSObject> items(@Nullable NSObject value) {
        return value instanceof NSArray array ? Arrays.asList(array.getArray()) : List.of();
    }

    private static String clean(String text) {
        return NOT_XML.matcher(text).replaceAll("\uFFFD");
    }
}
