package io.scanfarm.worker.cppcheck;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.error.Errors;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Position;
import io.scanfarm.common.finding.Severity;
import io.scanfarm.common.finding.Step;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads Cppcheck's XML, which unlike its plist keeps file names that are not ASCII. */
final class CppcheckXml {
    /** With these, Cppcheck says that it could not understand a file. */
    private static final Set<String> GAVE_UP = Set.of(
            "syntaxError",
            "unknownMacro",
            "internalAstError",
            "internalError",
            "cppcheckError",
            "cppcheckLimit",
            "instantiationError");

    private CppcheckXml() {}

    /**
     * One {@code error} element.
     *
     * @param path in the order of events, so that the finding's own place is last
     */
    record Message(String id, String severity, String text, List<Step> path) {
        /** The message's own place, if its path is not empty. */
        Location location() {
            return path.get(path.size() - 1).location();
        }

        boolean gaveUp() {
            return GAVE_UP.contains(id);
        }

        boolean isFromAddon() {
            return id.contains("-");
        }

        Message withPlaces(UnaryOperator<Location> move) {
            return new Message(
                    id,
                    severity,
                    text,
                    path.stream()
                            .map(step -> Step.at(move.apply(step.location()), step.message()))
                            .toList());
        }

        /** Without the events in a folder. */
        Message without(String folder) {
            return new Message(
                    id,
                    severity,
                    text,
                    path.stream()
                            .filter(step -> !step.location().file().startsWith(folder + "/"))
                            .toList());
        }

        String places() {
            return path.stream().map(step -> step.location().toString()).collect(Collectors.joining(" "));
        }

        /** With the events and positions that Cppcheck's plist would have, since the hash is made of them. */
        Finding toFinding(Severity rank, SourceRoot root, String source) {
            List<Step> steps = new ArrayList<>(
                    path.stream().map(step -> step.withFile(root::absolute)).toList());
            List<Position> positions = steps.size() < 2
                    ? List.of()
                    : steps.stream()
                            .map(step -> new Position(step.location().file(), step.range()))
                            .toList();
            Location location = steps.isEmpty()
                    ? new Location(source, 1, 1)
                    : steps.get(steps.size() - 1).location();
            Step last = Step.at(location, text);
            steps.removeIf(step -> step.equals(last) || step.equals(Step.at(location, "")));
            steps.add(last);
            return new Finding(
                    Cppcheck.NAME,
                    Cppcheck.PREFIX + id,
                    rank,
                    severity,
                    text,
                    location,
                    "",
                    steps,
                    positions,
                    List.of(),
                    List.of(),
                    false);
        }
    }

    static List<Message> parse(String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        List<Message> messages = new ArrayList<>();
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
            while (reader.hasNext()) {
                String element = reader.next() == XMLStreamConstants.START_ELEMENT ? reader.getLocalName() : "";
                if (element.equals("error")) {
                    messages.add(new Message(
                            attribute(reader, "id"),
                            attribute(reader, "severity"),
                            unescape(attribute(reader, "msg")),
                            new ArrayList<>()));
                } else if (element.equals("location") && !messages.isEmpty()) {
                    Location location =
                            new Location(attribute(reader, "file"), number(reader, "line"), number(reader, "column"));
                    messages.get(messages.size() - 1)
                            .path()
                            .add(0, Step.at(location, unescape(attribute(reader, "info"))));
                }
            }
        } catch (XMLStreamException e) {
            throw new InputException(
                    "cannot read Cppcheck's result: " + Errors.describe(e).replace('\n', ' '), e);
        }
        return messages;
    }

    /** Cppcheck writes each byte that is not ASCII as a backslash and three octal digits. */
    private static String unescape(String text) {
        String bytes = Pattern.compile("\\\\([23][0-7]{2})")
                .matcher(text)
                .replaceAll(match -> Character.toString(Integer.parseInt(match.group(1), 8)));
        String decoded = new String(bytes.getBytes(ISO_8859_1), UTF_8);
        return bytes.equals(text) || decoded.indexOf('\uFFFD') >= 0 ? text : decoded;
    }

    private static String attribute(XMLStreamReader reader, String name) {
        return requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    private static int number(XMLStreamReader reader, String name) {
        String value = attribute(reader, name);
        return value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
    }
}
