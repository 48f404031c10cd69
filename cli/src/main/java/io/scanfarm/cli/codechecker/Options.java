package io.scanfarm.cli.codechecker;

import static io.scanfarm.cli.codechecker.Option.Values.GROWING;
import static io.scanfarm.cli.codechecker.Option.Values.LIST;
import static io.scanfarm.cli.codechecker.Option.Values.NONE;
import static io.scanfarm.cli.codechecker.Option.Values.ONE;
import static io.scanfarm.cli.codechecker.Option.Values.OPTIONAL;
import static io.scanfarm.cli.codechecker.Option.idle;
import static io.scanfarm.cli.codechecker.Option.own;
import static io.scanfarm.cli.codechecker.Option.refused;
import static io.scanfarm.cli.codechecker.Option.translated;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The flags of CodeChecker's analysis side. {@code docs/codechecker.md} has the same table, and a test holds it to this. */
final class Options {
    private static final String HEADERS = "scanfarm works out itself how Clang gets GCC's headers";
    private static final String STATISTICS = "statistical checkers are only in Ericsson's own build of Clang";
    private static final String SERVER = "it filters on a CodeChecker server, and only local reports are compared";

    private static final Option VERBOSE = idle("--verbose", ONE, "SCANFARM_LOG_LEVEL=debug shows more");
    private static final Option CONFIG = translated("--config", ONE);
    private static final Option SKIP = own("-i --ignore --skip", ONE);
    private static final Option FORMAT = translated("-o --output", ONE);
    private static final Option PRELOAD =
            idle("--use-absolute-ldpreload-path", NONE, "the recorder's path is always absolute");

    /** What {@code check} passes to its analysis. */
    static final List<Option> ANALYSIS = List.of(
            own("-j --jobs", ONE),
            own("-c --clean", NONE),
            SKIP,
            own("--file", LIST),
            own("--analyzers", LIST),
            own("--analyzer-config", GROWING),
            own("--checker-config", GROWING),
            own("-e --enable", ONE),
            own("-d --disable", ONE),
            own("--enable-all", NONE),
            own("--disable-all", NONE),
            own("--report-hash", ONE),
            own("--review-status-config", ONE),
            own("--timeout", ONE),
            own("--z3-refutation", ONE),
            own("--ctu-all --ctu", NONE),
            own("--ctu-ast-mode", ONE),
            own("--ctu-reanalyze-on-failure", NONE),
            translated("--ctu-collect", NONE),
            translated("--ctu-analyze", NONE),
            translated("--saargs", ONE),
            translated("--tidyargs", ONE),
            translated("--cppcheckargs", ONE),
            translated("--z3", ONE),
            translated("--compile-uniqueing", ONE),
            translated("--no-missing-checker-error", NONE),
            translated("-t --output-format --type", ONE),
            translated("-q --quiet", NONE),
            idle("--keep-gcc-include-fixed", NONE, HEADERS),
            idle("--keep-gcc-intrin", NONE, HEADERS),
            idle("--add-gcc-include-dirs-with-isystem", NONE, HEADERS),
            idle("--drop-reports-from-skipped-files", NONE, "findings in skipped files are always dropped"),
            idle("--capture-analysis-output", NONE, "--save-commands saves scripts that show an analyzer's output"),
            idle("--generate-reproducer", NONE, "each failed job has a zip that reproduces it"),
            refused(
                    "--compiler-info-file",
                    ONE,
                    "scanfarm asks each compiler itself, here or in an image with --target"),
            refused("--dump-compiler-info-file", NONE, "each report has a compiler_info.json"),
            refused("--stats", NONE, STATISTICS),
            refused("--stats-collect", ONE, STATISTICS),
            refused("--stats-use", ONE, STATISTICS),
            refused("--stats-min-sample-count", ONE, STATISTICS),
            refused("--stats-relevance-threshold", ONE, STATISTICS));

    /** What {@code check} passes to its printing, beside the skip file. */
    static final List<Option> PRINTING = List.of(
            own("--print-steps", NONE),
            own("--trim-path-prefix", LIST),
            own("--review-status", LIST),
            translated("--suppress", ONE));

    /** By the command's name. */
    static final Map<String, List<Option>> ALL = Map.of(
            "log",
            List.of(
                    own("-b --build", ONE),
                    own("-o --output", ONE),
                    own("-q --quiet", NONE),
                    idle("-k --keep-link", NONE, "a link command has nothing to analyse"),
                    PRELOAD,
                    VERBOSE),
            "analyze",
            join(
                    ANALYSIS,
                    List.of(
                            own("-o --output", ONE),
                            translated("-n --name", ONE),
                            CONFIG,
                            VERBOSE,
                            refused(
                                    "--makefile",
                                    NONE,
                                    "scanfarm runs the jobs itself; --save-commands saves their command lines"))),
            "check",
            join(
                    join(ANALYSIS, PRINTING),
                    List.of(
                            translated("-b --build", ONE),
                            translated("-l --logfile", ONE),
                            translated("-o --output", ONE),
                            PRELOAD,
                            CONFIG,
                            VERBOSE)),
            "parse",
            join(
                    PRINTING,
                    List.of(
                            own("-e --export", ONE),
                            own("-o --output", ONE),
                            SKIP,
                            own("--file", LIST),
                            translated("--status", NONE),
                            translated("--detailed", NONE),
                            translated("-t --input-format --type", ONE),
                            refused(
                                    "--export-source-suppress",
                                    NONE,
                                    "'scanfarm parse -e csv --review-status all' lists the reviews"),
                            CONFIG,
                            VERBOSE)),
            "cmd diff",
            join(
                    List.of(
                            translated("-b --basename", LIST),
                            translated("-n --newname", LIST),
                            own("--new", NONE),
                            own("--resolved", NONE),
                            own("--unresolved", NONE),
                            translated("-o --output", LIST),
                            translated("-e --export-dir", ONE),
                            own("--print-steps", NONE),
                            own("--severity", LIST),
                            own("--file", LIST),
                            own("--checker-name", LIST),
                            own("--analyzer-name", LIST),
                            own("--review-status", LIST),
                            idle("-c --clean", NONE, "each export is one file, which is replaced"),
                            idle("--url", ONE, "only local reports and a farm's branch:NAME are compared"),
                            idle("--uniqueing", ONE, "a finding in a header is always shown once"),
                            VERBOSE),
                    Stream.of(
                                    "--report-hash",
                                    "--checker-msg",
                                    "--bug-path-length",
                                    "--detection-status",
                                    "--report-status",
                                    "--tag",
                                    "--component",
                                    "--open-reports-date --outstanding-reports-date",
                                    "--detected-at",
                                    "--fixed-at",
                                    "--detected-before",
                                    "--detected-after",
                                    "--fixed-before",
                                    "--fixed-after",
                                    "--anywhere-on-report-path",
                                    "--single-origin-report",
                                    "--filter-preset")
                            .map(names -> refused(names, LIST, SERVER))
                            .toList()),
            "analyzers",
            List.of(
                    FORMAT,
                    own("--analyzer-config", ONE),
                    translated("--details", NONE),
                    translated("--all", NONE),
                    refused("--dump-config", ONE, "'clang-tidy --dump-config' prints that"),
                    VERBOSE),
            "checkers",
            List.of(
                    FORMAT,
                    own("--analyzers", LIST),
                    own("--details", NONE),
                    own("--profile", OPTIONAL),
                    translated("--severity", OPTIONAL),
                    translated("--label", OPTIONAL),
                    translated("--guideline", OPTIONAL),
                    translated("--checker-config", NONE),
                    translated("-w --warnings", NONE),
                    VERBOSE),
            "fixit",
            List.of(
                    own("-a --apply", NONE),
                    own("--checker-name", LIST),
                    own("--file", LIST),
                    refused("-i --interactive", NONE, "--diff prints the fixes as a patch to pick from"),
                    VERBOSE),
            "analyzer-version",
            List.of(FORMAT, VERBOSE),
            "version",
            List.of(FORMAT, VERBOSE));

    private Options() {}

    private static List<Option> join(List<Option> first, List<Option> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
