package io.scanfarm.worker.idiom;

import io.scanfarm.common.finding.Finding;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.finding.Step;
import io.scanfarm.worker.preprocess.Identifiers;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A linker script marks a section's ends with symbols that C can only declare as separate objects. Comparing the
 * addresses of objects that the unit defines, or of arrays with a size, is still reported.
 */
final class LinkerSymbols implements Idiom {
    private static final Set<String> COMPARING =
            Set.of("cppcheck-comparePointers", "cppcheck-subtractPointers", "security.PointerSub");
    private static final Set<String> OVERRUNNING = Set.of(
            "cppcheck-objectIndex",
            "gcc-out-of-bounds",
            "gcc-array-bounds",
            "gcc-stringop-overflow",
            "gcc-stringop-overread",
            "security.ArrayBound");
    private static final String COPYING = "alpha.unix.cstring.OutOfBounds";
    private static final Pattern ADDRESS = Pattern.compile("&\\s*+(\\w+)");
    private static final Pattern DIFFERENCE =
            Pattern.compile("(\\w+)[\\s)]*+-(?:\\s*+\\([\\w\\s]+\\*\\s*+\\))?[\\s(&]*+(\\w+)");
    private static final Pattern QUOTED = Pattern.compile("['\u2018](\\w+)['\u2019]");

    @Override
    public boolean explains(Finding finding, UnitCode code) {
        if (OVERRUNNING.contains(finding.checker())) {
            // The earlier steps may name any variable that decides a branch.
            Stream<Step> last =
                    finding.steps().stream().skip(Math.max(0, finding.steps().size() - 1));
            return Stream.concat(
                            Stream.of(finding.message()),
                            Stream.concat(last, finding.notes().stream()).map(Step::message))
                    .flatMap(message -> QUOTED.matcher(message).results())
                    .anyMatch(name -> isSymbol(name.group(1), finding, code));
        }
        if (finding.checker().equals(COPYING)) {
            return ADDRESS.matcher(code.statementAt(finding.location()))
                    .results()
                    .anyMatch(name -> isSymbol(name.group(1), finding, code));
        }
        if (!COMPARING.contains(finding.checker())) {
            return false;
        }
        List<String> objects = finding.steps().stream()
                .filter(step -> step.message().contains("declared here"))
                .map(step -> nameDeclaredAt(step.location(), code))
                .toList();
        return objects.isEmpty()
                ? DIFFERENCE
                        .matcher(code.statementAt(finding.location()))
                        .results()
                        .anyMatch(pair -> areSymbols(List.of(pair.group(1), pair.group(2)), code))
                : areSymbols(objects, code);
    }

    /** An imported unit's declarations are not at hand, so there the name decides. */
    private static boolean isSymbol(String name, Finding finding, UnitCode code) {
        return code.has(finding.location()) ? code.declarations().isBareExtern(name) : name.startsWith("_");
    }

    /** One symbol is enough if it is named like one, as when free memory is the stack pointer less {@code _end}. */
    private static boolean areSymbols(List<String> names, UnitCode code) {
        List<String> symbols =
                names.stream().filter(code.declarations()::isBareExtern).toList();
        return symbols.size() == names.size() || symbols.stream().anyMatch(name -> name.startsWith("_"));
    }

    /** The place is the name's, or the start of its line where Cppcheck read expanded text. */
    private static String nameDeclaredAt(Location place, UnitCode code) {
        List<String> names =
                Identifiers.in(code.sourceFrom(place).split(";", 2)[0]).toList();
        return names.isEmpty() ? "" : names.get(names.get(0).equals("extern") ? names.size() - 1 : 0);
    }
}
