package io.scanfarm.report.plist;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.dd.plist.NSArray;
import com.dd.plist.NSDictionary;
import com.dd.plist.NSNumber;
import com.dd.plist.NSObject;
import com.dd.plist.NSString;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Typed access to dd-plist's values. */
final class Plists {
    private Plists() {}

    static byte[] toXml(NSDictionary root) {
        return (root.toXMLPropertyList() + "\n").getBytes(UTF_8);
    }

    static NSString string(String text) {
        return new NSString(XmlText.clean(text));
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
}
