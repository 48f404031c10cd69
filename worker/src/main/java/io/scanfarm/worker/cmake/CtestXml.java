package io.scanfarm.worker.cmake;

import io.scanfarm.common.job.TestRun;
import io.scanfarm.common.text.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads CTest's {@code Test.xml}. Unlike its JUnit file, it tells a crash and a time-out from a failed check. */
final class CtestXml {
    /** Of all tests together, so that the result fits into one request however many fail. */
    private static final int MOST_OUTPUT = 8 << 20;

    private static final Map<String, String> SIGNALS =
            Map.of("SEGFAULT", "segmentation fault", "NUMERICAL", "arithmetic fault", "ILLEGAL", "illegal instruction");

    private CtestXml() {}

    static List<TestRun.Case> read(byte[] xml) throws IOException {
        List<Element> tests = below(parse(xml), "Test").stream()
                .filter(test -> test.hasAttribute("Status"))
                .toList();
        int share = Math.max(200, MOST_OUTPUT / Math.max(1, tests.size()));
        return tests.stream().map(test -> caseOf(test, share)).toList();
    }

    private static TestRun.Case caseOf(Element test, int mostOutput) {
        Map<String, String> measured = new HashMap<>();
        // CTest's own come first; a test can print more of the same names.
        below(test, "NamedMeasurement")
                .forEach(item -> measured.putIfAbsent(item.getAttribute("name"), text(item, "Value")));
        String ending = measured.getOrDefault("Exit Code", "");
        String completion = measured.getOrDefault("Completion Status", "");
        TestRun.Status status = switch (test.getAttribute("Status")) {
            case "passed" -> TestRun.Status.PASSED;
            case "notrun" ->
                completion.equals("Disabled") || completion.startsWith("SKIP_")
                        ? TestRun.Status.SKIPPED
                        : TestRun.Status.NOT_RUN;
            default ->
                switch (ending) {
                    case "Timeout" -> TestRun.Status.TIMED_OUT;
                    case "Failed", "Completed", "" -> TestRun.Status.FAILED;
                    default -> TestRun.Status.CRASHED;
                };
        };
        String reason = switch (status) {
            case PASSED -> "";
            case SKIPPED, NOT_RUN -> completion;
            case TIMED_OUT -> "it ran into its time limit";
            case CRASHED -> SIGNALS.getOrDefault(ending, ending);
            case FAILED ->
                measured.getOrDefault("Fail Reason", "exit code " + measured.getOrDefault("Exit Value", "unknown"));
        };
        String output = below(test, "Measurement").stream()
                .findFirst()
                .map(item -> text(item, "Value"))
                .orElse("");
        return new TestRun.Case(
                text(test, "Name"),
                status,
                reason.strip(),
                millis(measured.getOrDefault("Execution Time", "")),
                Texts.shorten(output, mostOutput));
    }

    private static long millis(String seconds) {
        return seconds.matches("\\d+(\\.\\d+)?(e[+-]\\d+)?") ? Math.round(Double.parseDouble(seconds) * 1000) : 0;
    }

    private static String text(Element parent, String tag) {
        return below(parent, tag).stream()
                .findFirst()
                .map(Element::getTextContent)
                .orElse("");
    }

    private static List<Element> below(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static Element parse(byte[] xml) throws IOException {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            // The default handler prints to standard error.
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(xml)).getDocumentElement();
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
