package io.scanfarm.worker.cppcheck;

import io.scanfarm.common.command.Dialect;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Language;
import io.scanfarm.common.files.Folders;
import io.scanfarm.common.finding.Location;
import io.scanfarm.common.job.BlindSpot;
import io.scanfarm.common.job.Failure;
import io.scanfarm.common.job.Invocation;
import io.scanfarm.report.standard.MisraAddon;
import io.scanfarm.worker.flags.GccFlags;
import io.scanfarm.worker.flags.InputCharset;
import io.scanfarm.worker.preprocess.Branches;
import io.scanfarm.worker.preprocess.PreprocessedUnit;
import io.scanfarm.worker.preprocess.RealPreprocessor;
import io.scanfarm.worker.session.JobFailed;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Gets Cppcheck through one unit. It reads the sources where it can, and the real preprocessor's output where it
 * cannot: when a system header's macro confuses it, an enum's size matters, a macro has too many {@link Conditions}, there are too many {@link InlineFunctions} or {@link LongTables}, the encoding is not UTF-8, or the unit has a {@link Dialect}.
 */
final class CppcheckJob {

    private static final String PREPROCESSOR_ERROR = "preprocessorErrorDirective";

    /** Of long tables, and of the headers' unused inline functions. So many take Cppcheck some tens of seconds. */
    private static final int MOST_NEEDLESS_BYTES = 250_000;

    private final JobSession session;
    private final RealPreprocessor preprocessor;
    private final Map<String, String> sources = new HashMap<>();

    /** What Cppcheck says of the unit, and what it leaves for the whole-program pass if there is one. */
    record Result(List<CppcheckXml.Message> messages, Optional<Summary> summary) {}

    /** {@code cut} says that it followed no values. */
    private record Pass(Run run, List<CppcheckXml.Message> messages, Optional<Summary> summary, boolean cut) {
        boolean gotThrough() {
            return obstacle().isEmpty();
        }

        boolean failedToPreprocess() {
            return messages.stream().anyMatch(message -> message.id().equals(PREPROCESSOR_ERROR));
        }

        boolean stoppedOutside(String file) {
            return messages.stream()
                    .anyMatch(message -> message.gaveUp()
                            && !message.path().isEmpty()
                            && !message.location().file().equals(file));
        }

        Optional<String> obstacle() {
            return messages.stream()
                    .filter(message -> message.gaveUp() || message.id().equals(PREPROCESSOR_ERROR))
                    .map(message -> message.id()
                            + (message.path().isEmpty()
                                    ? ""
                                    : " at " + message.location().withFile(Folders::name)))
                    .findFirst();
        }
    }

    CppcheckJob(JobSession session, RealPreprocessor preprocessor) {
        this.session = session;
        this.preprocessor = preprocessor;
    }

    /** What Cppcheck is told of a unit beside its code. */
    List<String> circumstances() {
        return List.of(
                CppcheckTarget.describe(session),
                Boolean.toString(hasShortEnums()),
                session.command().flags().stream()
                        .filter(InputCharset::isOption)
                        .toList()
                        .toString());
    }

    Result run(Optional<PreprocessedUnit> unit) {
        Optional<Pass> shortened = unit.flatMap(this::onShortened);
        Pass pass = shortened.orElseGet(() -> onSources(unit));
        if (unit.isEmpty()) {
            return new Result(checked(pass), pass.summary());
        }
        Optional<String> obstacle = pass.obstacle();
        if (shortened.isEmpty() && (!pass.gotThrough() || pass.cut() || wouldMisread(unit.get()))) {
            Pass first = pass;
            pass = expandedForCppcheck().map(expanded -> after(first, expanded)).orElse(first);
        }
        if (pass.cut()) {
            session.blindSpot(
                    BlindSpot.ofUnit(
                            BlindSpot.Cause.UNIT_BUDGET,
                            Cppcheck.NAME,
                            session.command().file(),
                            "a function has too many conditions, so no values were followed; cppcheck:valueflow-max-iterations=4 follows them"));
        }
        List<CppcheckXml.Message> messages = checked(pass);
        if (MisraAddon.isOn(session.settings()) && pass.gotThrough()) {
            MisraGaps gaps = new MisraGaps(session, unit.get(), this::source);
            messages =
                    obstacle.isPresent() ? gaps.besideExpanded(messages, obstacle.get()) : gaps.besideSources(messages);
        }
        Branches branches = new Branches(unit.get(), this::source);
        Predicate<Location> isSkipped = place -> branches.skips(place.withFile(this::absolute));
        return new Result(
                messages.stream()
                        .filter(message -> !message.isFromAddon()
                                || message.path().isEmpty()
                                // This rule of MISRA's is about lines that are not compiled.
                                || message.id().endsWith("-20.13")
                                || !isSkipped.test(message.location()))
                        .toList(),
                pass.summary()
                        .map(summary -> summary.withoutMacros(
                                place -> place.file().startsWith(Invocation.SCRATCH) || isSkipped.test(place))));
    }

    /** Nothing unless that spares Cppcheck much, and it gets through. Add-ons and the whole-program pass need all of the code. */
    private Optional<Pass> onShortened(PreprocessedUnit unit) {
        int bytes = unit.ownCode().length();
        return bytes > MOST_NEEDLESS_BYTES
                        && !session.isAcrossUnits()
                        && !CppcheckOptions.hasAddons(session)
                        && bytes - shortened(unit).ownCode().length() > MOST_NEEDLESS_BYTES
                ? expandedForCppcheck()
                        .map(this::shortened)
                        .map(this::onExpanded)
                        .filter(Pass::gotThrough)
                : Optional.empty();
    }

    private PreprocessedUnit shortened(PreprocessedUnit unit) {
        return LongTables.empty(
                session.toolchain().language() == Language.C ? InlineFunctions.takeOutUnused(unit) : unit);
    }

    private boolean wouldMisread(PreprocessedUnit unit) {
        return Optional.ofNullable(session.command().dialect())
                        .filter(Dialect::changesText)
                        .isPresent()
                || new ExpandedSource(unit, hasShortEnums()).hasSizeOfShortEnum()
                || (InputCharset.of(session.command()).isPresent()
                        && unit.files().stream()
                                .anyMatch(file -> session.read(file)
                                        .filter(InputCharset::matters)
                                        .isPresent()));
    }

    private boolean hasShortEnums() {
        return session.toolchain().hasShortEnums()
                || session.toolchain().impliedFlags().contains(Flag.of("-fshort-enums"))
                || session.command().has("-fshort-enums"::equals);
    }

    private Pass onSources(Optional<PreprocessedUnit> unit) {
        List<String> options = new ArrayList<>(typeOptions(unit));
        options.addAll(CppcheckTarget.preprocessorOptions(
                session,
                unit.map(known -> SystemDefinitions.macros(
                                known, known.files().stream().map(this::source)))
                        .orElse("")));
        String source = session.root().portable(session.command().file());
        options.add(source.startsWith("-") ? "./" + source : source);
        return run(options, unit.map(PreprocessedUnit::ownCode).orElse(""));
    }

    /** The best that Cppcheck makes of a unit whose sources it cannot read, or not well. */
    private Pass after(Pass onSources, PreprocessedUnit expanded) {
        Pass whole = onExpanded(expanded);
        if (onSources.gotThrough()) {
            // Add-ons have rules about macros and comments, which only the sources can show.
            return whole.gotThrough() ? withAddonsOf(onSources, whole) : onSources;
        } else if (whole.gotThrough()) {
            return whole;
        }
        Pass last =
                whole.stoppedOutside(session.root().portable(session.command().file()))
                        ? onExpanded(InlineFunctions.takeOutOfHeaders(expanded))
                        : whole;
        if (last.gotThrough()) {
            session.blindSpot(BlindSpot.ofUnit(
                    BlindSpot.Cause.NOT_PARSED,
                    Cppcheck.NAME,
                    session.command().file(),
                    "the inline functions of its headers were left out: "
                            + whole.obstacle().orElseThrow()));
        }
        // The real preprocessor has got through, so a fault of Cppcheck's own does not fail the job.
        return last.gotThrough() || onSources.failedToPreprocess() ? last : onSources;
    }

    /** Nothing if the code refuses to be read by Cppcheck. */
    private Optional<PreprocessedUnit> expandedForCppcheck() {
        try {
            return preprocessor.run(session, List.of("-D__CPPCHECK__"));
        } catch (JobFailed refusedForCppcheck) {
            if (refusedForCppcheck.failure().kind() != Failure.Kind.INPUT) {
                throw refusedForCppcheck;
            }
            return Optional.empty();
        }
    }

    private Pass onExpanded(PreprocessedUnit unit) {
        if (!GccFlags.hasMacroPrefixMap(session.toolchain())
                && unit.ownCode().contains(session.root().path())) {
            session.bindToRoot();
        }
        String text = CppcheckTarget.keywords(session.toolchain())
                + new ExpandedSource(unit, hasShortEnums()).text(session.root(), this::source);
        List<String> options = new ArrayList<>(typeOptions(Optional.of(unit)));
        options.addAll(List.of("-D__CPPCHECK__", session.support("expanded.c", text)));
        Pass pass = run(options, text);
        return new Pass(
                pass.run(),
                pass.messages().stream()
                        .map(message -> message.withPlaces(this::atStartOfLine))
                        .toList(),
                pass.summary(),
                pass.cut());
    }

    private static Pass withAddonsOf(Pass onSources, Pass onExpanded) {
        return new Pass(
                onExpanded.run(),
                Stream.concat(
                                onSources.messages().stream().filter(CppcheckXml.Message::isFromAddon),
                                onExpanded.messages().stream().filter(message -> !message.isFromAddon()))
                        .toList(),
                onExpanded.summary().flatMap(summary -> onSources.summary().map(summary::withAddonFactsOf)),
                onExpanded.cut());
    }

    private List<String> typeOptions(Optional<PreprocessedUnit> unit) {
        List<String> options = new ArrayList<>(CppcheckTarget.options(session));
        unit.flatMap(known -> SystemDefinitions.types(known, session.toolchain()))
                .ifPresent(library -> options.add("--library=" + session.support("types.cfg", library)));
        return options;
    }

    /** A column of expanded text means nothing in the source, and differs from one preprocessor to the next. */
    private Location atStartOfLine(Location place) {
        String line = source(absolute(place.file()))
                .lines()
                .skip(Math.max(0, place.line() - 1))
                .findFirst()
                .orElse("");
        return new Location(
                place.file(), place.line(), line.length() - line.stripLeading().length() + 1);
    }

    /** {@code expanded} is the code that Cppcheck will come to see. */
    private Pass run(List<String> options, String expanded) {
        boolean cut = CppcheckOptions.mayLimit(session) && Conditions.areTooMany(expanded);
        CppcheckRun ran = CppcheckRun.of(
                session,
                Stream.concat(cut ? Stream.of(CppcheckOptions.NO_VALUES) : Stream.empty(), options.stream())
                        .toList());
        return new Pass(
                ran.run(),
                ran.messages(),
                session.isAcrossUnits() ? Optional.of(Summary.read(session)) : Optional.empty(),
                cut);
    }

    private List<CppcheckXml.Message> checked(Pass pass) {
        Run run = pass.run();
        for (CppcheckXml.Message error : pass.messages()) {
            if (error.id().equals(PREPROCESSOR_ERROR)) {
                throw session.failed(
                        new Run(
                                run.command(),
                                1,
                                run.stdout(),
                                run.stderr() + error.places() + " " + error.text() + "\n"),
                        Failure.Kind.INPUT,
                        "Cppcheck could not preprocess it: " + error.text());
            }
        }
        return pass.messages();
    }

    private String absolute(String portable) {
        return Path.of(session.root().absolute(portable)).normalize().toString();
    }

    private String source(String file) {
        return sources.computeIfAbsent(file, session::text);
    }
}
