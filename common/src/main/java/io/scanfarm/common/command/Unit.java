package io.scanfarm.common.command;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A translation unit of a scan.
 *
 * @param id its number among the scan's units
 * @param toolchain its index among the scan's toolchains; beyond those, among the scan's job specifications
 * @param sourceBytes the size of its source, which stands in for its run time until there is history
 * @param module if set, the unit is only there to be built as the interface of this C++ module, and is not analysed
 * @param imports the ids of the interfaces that it imports itself
 */
public record Unit(
        int id,
        CompileCommand command,
        int toolchain,
        long sourceBytes,
        @Nullable String module,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Integer> imports) {
    public Unit {
        imports = requireNonNullElse(imports, List.of());
    }

    /** A unit that has nothing to do with modules. */
    public Unit(int id, CompileCommand command, int toolchain, long sourceBytes) {
        this(id, command, toolchain, sourceBytes, null, List.of());
    }

    public Unit withCommand(CompileCommand other) {
        return new Unit(id, other, toolchain, sourceBytes, module, imports);
    }
}
