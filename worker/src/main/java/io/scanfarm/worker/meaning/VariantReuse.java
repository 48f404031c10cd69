package io.scanfarm.worker.meaning;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.scanfarm.common.Internal;
import io.scanfarm.common.job.Access;
import io.scanfarm.worker.session.JobSession;
import io.scanfarm.worker.session.Recall;
import io.scanfarm.worker.session.Run;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs clang-tidy so that it stops after parsing if it has been through the same text with flags that made no difference. */
@Internal
public final class VariantReuse {
    private VariantReuse() {}

    /** {@code conditions} also has the settings that clang-tidy only looks for once its checks run. */
    record Stored(
            Meaning meaning, long runMs, String stdout, String stderr, String output, Map<String, Access> conditions) {}

    /** Runs a command that leaves the file {@code output} in the scratch folder. */
    public static Run run(JobSession session, List<String> command, String output) {
        Recall recall = session.recall();
        if (!recall.isOn() || !Plugin.isBuiltFor(session.analyzer()) || !ClangOptions.allowsReuse(command)) {
            return session.run(command, session.command().directory());
        }
        List<Stored> earlier = recall.earlier(Stored.class);
        Plugin.Result result = Plugin.run(
                session,
                command,
                library -> List.of("--load=" + library),
                new Request(
                        true,
                        ClangOptions.digest(command, session),
                        earlier.stream().map(Stored::meaning).toList(),
                        0,
                        1));
        Run run = result.run();
        Optional<Answer> answer = result.answer();
        if (answer.filter(Answer::known).isEmpty()) {
            recall.analysed("");
            answer.map(said -> new Stored(
                            said.meaning(),
                            result.observed().runMs(),
                            run.stdout(),
                            run.stderr(),
                            session.scratch().readText(output),
                            result.beyondMeaning(session)))
                    .ifPresent(stored -> recall.keep(stored, stored.meaning().whole(), stored.conditions()));
            return run;
        }
        Stored same = earlier.stream()
                .filter(stored -> stored.meaning().equals(answer.orElseThrow().meaning()))
                .findFirst()
                .orElseThrow();
        recall.keep(same, same.meaning().whole(), same.conditions());
        recall.reused(same.runMs());
        session.dependsOn(same.conditions());
        session.scratch().write(output, same.output().getBytes(UTF_8));
        return new Run(run.command(), 0, same.stdout(), same.stderr());
    }
}
