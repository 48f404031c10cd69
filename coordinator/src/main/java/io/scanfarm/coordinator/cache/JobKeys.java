package io.scanfarm.coordinator.cache;

import static java.util.Objects.requireNonNull;

import io.scanfarm.common.command.CompileCommand;
import io.scanfarm.common.command.Flag;
import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.command.Unit;
import io.scanfarm.common.digest.Digest;
import io.scanfarm.common.files.SourceRoot;
import io.scanfarm.common.job.Access;
import io.scanfarm.common.job.Plan;
import io.scanfarm.common.job.ScanContext;
import io.scanfarm.common.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the keys of one scan's jobs. */
public final class JobKeys {
    private final ScanContext context;
    private final Inputs inputs;
    private final String space;
    private final Digest salt;
    private final List<Digest> toolchains;
    private final List<String> targets;
    private final Map<String, Digest> settings = new HashMap<>();

    public JobKeys(String space, ScanContext context, Inputs inputs) {
        this.space = space;
        this.context = context;
        this.inputs = inputs;
        this.salt = Digest.of(context.salt());
        this.toolchains = context.toolchains().stream()
                .map(toolchain -> Digest.of(Json.write(toolchain.withPaths(context.root()::portable))))
                .toList();
        this.targets = context.toolchains().stream().map(Toolchain::target).toList();
        context.analyzers().forEach((name, chosen) -> settings.put(name, Digest.of(Json.write(chosen))));
    }

    /** The keys of a unit's jobs, one for each route. */
    public List<JobKey> of(Unit unit, List<Plan.Route> routes) {
        String file = unit.command().file();
        Digest command = digest(unit.command());
        String source = inputs.state(file, Access.READ);
        return routes.stream()
                .map(route -> new JobKey(
                        space,
                        context.root().portable(file),
                        route.analyzer(),
                        targets.get(unit.toolchain()),
                        route.identity(),
                        toolchains.get(unit.toolchain()),
                        command,
                        requireNonNull(settings.get(route.analyzer())),
                        salt,
                        source))
                .toList();
    }

    /** A path in a macro's value stays absolute: the code can see it, so the result may depend on it. */
    private Digest digest(CompileCommand command) {
        SourceRoot root = context.root();
        StringBuilder text = new StringBuilder(root.portable(command.directory()));
        for (Flag flag : command.flags()) {
            String value = flag.valueOrEmpty();
            boolean remapsRoot =
                    flag.name().startsWith("-ffile-prefix-map=") || flag.name().startsWith("-fmacro-prefix-map=");
            text.append('\0').append(remapsRoot ? flag.name().replace("map=" + root.path(), "map=\1") : flag.name());
            text.append('\0').append(flag.namesPath() && value.startsWith("/") ? "\1" + root.portable(value) : value);
        }
        return Digest.of(text.toString());
    }
}
