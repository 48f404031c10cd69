package io.scanfarm.cli.test;

import io.scanfarm.common.job.TestRun;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes test results as JUnit XML, one suite for each target. */
final class JunitXml {
    static final String NAME = "junit.xml";

    /** What XML 1.0 cannot hold, not even escaped. */
    private static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(List<TargetResult> results, OutputStream out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            xml.writeStartDocument("UTF-8", "1.0");
            JunitXml writer = new JunitXml(xml);
            writer.start("testsuites", "scanfarm test", results);
            for (TargetResult result : results) {
                writer.suite(result);
            }
            writer.end();
            xml.writeCharacters("\n");
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private void suite(TargetResult result) throws XMLStreamException {
        String target = result.target().name();
        start("testsuite", target, List.of(result));
        if (result.run().isEmpty()) {
            // A suite with no tests would show as green.
            startCase(target, "build", result.job().usage().runMs());
            problem("error", result.failure().cause(), result.messages());
            end();
        }
        for (TestRun.Case test : result.cases()) {
            startCase(target, test.name(), test.runMs());
            switch (test.status()) {
                case FAILED -> problem("failure", test.reason(), test.output());
                case CRASHED, TIMED_OUT, NOT_RUN -> problem("error", test.reason(), test.output());
                case SKIPPED -> problem("skipped", test.reason(), "");
                case PASSED -> {
                    xml.writeStartElement("system-out");
                    xml.writeCharacters(text(test.output()));
                    xml.writeEndElement();
                }
            }
            xml.writeEndElement();
        }
        end();
    }

    private void start(String element, String name, List<TargetResult> results) throws XMLStreamException {
        long unbuilt = results.stream().filter(result -> result.run().isEmpty()).count();
        open(
                element,
                name,
                results.stream()
                        .mapToLong(result -> result.job().usage().runMs())
                        .sum());
        xml.writeAttribute("tests", Long.toString(unbuilt + count(results, TestRun.Status.values())));
        xml.writeAttribute("failures", Long.toString(count(results, TestRun.Status.FAILED)));
        xml.writeAttribute(
                "errors",
                Long.toString(unbuilt
                        + count(results, TestRun.Status.CRASHED, TestRun.Status.TIMED_OUT, TestRun.Status.NOT_RUN)));
        xml.writeAttribute("skipped", Long.toString(count(results, TestRun.Status.SKIPPED)));
    }

    /** GitLab keeps one test for each class and name, so the target is the class. */
    private void startCase(String target, String name, long millis) throws XMLStreamException {
        open("testcase", name, millis);
        xml.writeAttribute("classname", target);
    }

    private void open(String element, String name, long millis) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        xml.writeAttribute("name", text(name));
        xml.writeAttribute("time", BigDecimal.valueOf(millis, 3).toPlainString());
    }

    private void problem(String element, String message, String details) throws XMLStreamException {
        xml.writeStartElement(element);
        xml.writeAttribute("message", text(message));
        xml.writeCharacters(text(details));
        xml.writeEndElement();
    }

    private void end() throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeEndElement();
    }

    private static long count(List<TargetResult> results, TestRun.Status... statuses) {
        return results.stream().mapToLong(result -> result.count(statuses)).sum();
    }

    private static String text(String raw) {
        return FORBIDDEN.matcher(raw).replaceAll("\uFFFD");
    }
}
