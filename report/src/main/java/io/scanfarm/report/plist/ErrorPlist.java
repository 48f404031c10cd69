package io.scanfarm.report.plist;

import static io.scanfarm.report.plist.Plists.string;
import static io.scanfarm.report.plist.Plists.text;

import com.dd.plist.NSDictionary;
import com.dd.plist.NSNumber;
import com.dd.plist.NSObject;
import java.io.IOException;
import java.util.List;

/**
 * A failed job's {@code .plist.err}.
 *
 * @param source empty where CodeChecker wrote the file
 * @param cause likewise
 */
public record ErrorPlist(
        String analyzer,
        List<String> command,
        int exitCode,
        String stdout,
        String stderr,
        String source,
        String cause) {

    public static ErrorPlist read(byte[] xml) throws IOException {
        NSDictionary root = PlistParser.parse(xml);
        return new ErrorPlist(
                text(root, "analyzer_name", "unknown"),
                Plists.items(root.get("analyzer_cmd")).stream()
                        .map(NSObject::toString)
                        .toList(),
                Plists.number(root, "return_code"),
                text(root, "stdout", ""),
                text(root, "stderr", ""),
                text(root, "source", ""),
                text(root, "cause", ""));
    }

    public byte[] toXml() {
        NSDictionary root = new NSDictionary();
        root.put("analyzer_cmd", Plists.array(command, Plists::string));
        root.put("analyzer_name", string(analyzer));
        root.put("return_code", new NSNumber(exitCode));
        root.put("stdout", string(stdout));
        root.put("stderr", string(stderr));
        root.put("source", string(source));
        root.put("cause", string(cause));
        return Plists.toXml(root);
    }
}
