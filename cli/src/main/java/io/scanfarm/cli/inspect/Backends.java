package io.scanfarm.cli.inspect;

import io.scanfarm.cli.backend.Backend;
import io.scanfarm.cli.backend.FarmBackend;
import io.scanfarm.cli.backend.LocalBackend;
import io.scanfarm.cli.console.Environment;
import io.scanfarm.cli.settings.CacheOption;
import io.scanfarm.cli.settings.FarmOption;
import io.scanfarm.cli.settings.ProjectSettings;

/** The backend of a command that only asks what there is. */
final class Backends {
    private Backends() {}

    static Backend toAsk(Environment environment, FarmOption farm) {
        return farm.connect(environment)
                .<Backend>map(http -> new FarmBackend(http, environment.console()))
                .orElseGet(() -> new LocalBackend(
                        environment, new CacheOption().folder(environment, ProjectSettings.NONE), 1, true));
    }
}
