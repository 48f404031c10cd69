package io.scanfarm.coordinator.database;

import io.scanfarm.common.command.Flag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Removes the flags that are about building and not about the code: those that write files, load plug-ins,
 * shape diagnostics, or concern later stages. What a tool merely does not know is found by asking the tool.
 */
final class BuildOnlyFlags {
    private static final Pattern REMOVED = Pattern.compile(String.join(
            "|",
            // The mode, and its outputs
            "-[cSEPCHvQ]|-CC|-d[A-Za-z]|-###|-o|-pipe|-fsyntax-only|--precompile|--verbose|--analyze.*|-Xanalyzer|-M.*|--?write-(user-)?dependencies|-dependency-file|-fdeps-.*|-emit-.*",
            // Side files
            "--?save-(temps|stats).*|-fdump-.*|-dump(base|dir).*|-fstack-usage|-fcallgraph-info.*|-fopt-info.*|-f(save-)?optimization-record.*",
            "-ftime-.*|-fmem-report.*|-fproc-stat-report.*|-time(=.*)?|-aux-info.*|--?serialize-diagnostics|-index-store-path|-gen-cdb-fragment-path",
            "-fmodules-cache-path=.*|-fmodule-(output|mapper).*|-fcrash-diagnostics.*|-fcompare-debug.*",
            // Coverage and profiles, which are written or read
            "--?coverage|-ftest-coverage|-f(cs-|auto-)?profile-?.*|-fcoverage-.*|-fbranch-probabilities|-fsanitize-(ignore|black|coverage-[a-z]+)list=.*",
            // Plug-ins
            "-f(pass-)?plugin.*|-iplugindir=.*|-wrapper|-mllvm|-frandomize-layout-seed.*",
            // Precompiled headers, debug information and object files
            "-Winvalid-pch|-fpch-.*|-g(?!cc-).*|-fdebug-.*|-frandom-seed=.*|-f(no-)?(lto|fat-lto-objects|whole-program).*|-Wa,.*|-Xassembler",
            // Linking
            "-Wl,.*|-Xlinker|-[lLTuze]|-T.+|-framework|-shared|-static.*|-rdynamic|-(no-)?pie|-fuse-l.*|-nostdlib|-nostartfiles|-nodefaultlibs|-s",
            // The form and the weight of diagnostics
            "-f(no-)?(diagnostics-.*|color-diagnostics|ansi-escape-codes|caret-diagnostics|show-.*)|-fmessage-length=.*|-fmax-errors=.*|-ferror-limit=.*",
            "-W(no-)?(error|fatal-errors)|-Wno-error=.*|-f(no-)?analyzer.*"));

    private static final Pattern FRONT_END_WITH_VALUE = Pattern.compile(
            "-(load|plugin|add-plugin|plugin-arg-.*|dependency-file|header-include-file|o|mllvm|analyzer-config)");
    private static final Pattern FRONT_END_REMOVED = Pattern.compile(
            "-(emit-.*|ast-.*|f(no-)?(pch-timestamp|validate-pch)|fpass-plugin.*|analyze.*|stats-file=.*|Werror.*)");

    private final Map<String, Boolean> removed = new HashMap<>();

    List<Flag> strip(List<Flag> flags) {
        List<Flag> kept = new ArrayList<>(flags.size());
        for (Iterator<Flag> all = flags.iterator(); all.hasNext(); ) {
            Flag flag = all.next();
            if (flag.name().equals("-Xclang")
                    && FRONT_END_WITH_VALUE.matcher(flag.valueOrEmpty()).matches()
                    && all.hasNext()) {
                all.next();
            } else if (!isRemoved(flag)) {
                kept.add(demote(flag));
            }
        }
        return kept;
    }

    private boolean isRemoved(Flag flag) {
        return flag.name().equals("-Xclang")
                ? FRONT_END_REMOVED.matcher(flag.valueOrEmpty()).matches()
                : removed.computeIfAbsent(
                        flag.name(), name -> REMOVED.matcher(name).matches());
    }

    /** {@code -Werror=format} also switches the warning on, and that part stays. */
    private static Flag demote(Flag flag) {
        if (flag.name().startsWith("-Werror=") || flag.name().startsWith("-Werror-")) {
            return Flag.of("-W" + flag.name().substring("-Werror=".length()));
        }
        return flag.name().endsWith("-pedantic-errors") ? Flag.of("-pedantic") : flag;
    }
}
