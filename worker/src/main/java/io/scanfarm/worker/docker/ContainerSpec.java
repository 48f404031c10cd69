package io.scanfarm.worker.docker;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.model.AccessMode;
import com.github.dockerjava.api.model.Bind;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.HostConfig;
import com.github.dockerjava.api.model.LogConfig;
import com.github.dockerjava.api.model.Mount;
import com.github.dockerjava.api.model.MountType;
import com.github.dockerjava.api.model.SELContext;
import com.github.dockerjava.api.model.Ulimit;
import com.github.dockerjava.api.model.Volume;
import com.sun.security.auth.module.UnixSystem;
import io.scanfarm.common.snapshot.SystemFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * How a job container is locked down. A compile database is untrusted, and this is the boundary.
 *
 * @param inputs by path in the container, what is mounted there read-only
 * @param withTmp whether it gets a {@code /tmp} in memory, which counts against its limit
 */
record ContainerSpec(
        String image,
        Map<String, Path> inputs,
        Path scratch,
        long memoryBytes,
        Map<String, String> labels,
        boolean withTmp) {
    static final long LARGEST_FILE = 1L << 30;

    private static final String RUNNER = "/usr/local/bin/scanfarm-runner";
    private static final long MOST_PROCESSES = 512;

    private static final long NOBODY = 65534;

    /** Returns the new container's id. */
    String create(DockerClient docker) {
        List<Mount> mounts = new ArrayList<>(List.of(bind(scratch, SystemFolders.SCRATCH, false)));
        inputs.forEach((path, place) -> mounts.add(bind(place, path, true)));
        HostConfig limits = HostConfig.newHostConfig()
                .withNetworkMode("none")
                .withReadonlyRootfs(true)
                .withTmpFs(withTmp ? Map.of("/tmp", "rw,exec,nosuid,nodev,mode=1777") : Map.of())
                .withCapDrop(Capability.ALL)
                .withSecurityOpts(List.of("no-new-privileges"))
                .withMemory(memoryBytes)
                .withMemorySwap(memoryBytes)
                .withPidsLimit(MOST_PROCESSES)
                .withUlimits(List.of(new Ulimit("fsize", LARGEST_FILE, LARGEST_FILE), new Ulimit("core", 0L, 0L)))
                .withLogConfig(new LogConfig(LogConfig.LoggingType.NONE))
                .withInit(false)
                .withAutoRemove(true)
                .withMounts(mounts);
        return docker.createContainerCmd(image)
                .withHostConfig(limits)
                .withEntrypoint(RUNNER)
                .withUser(user())
                .withWorkingDir(SystemFolders.SCRATCH)
                .withEnv("LC_ALL=C.UTF-8", "TMPDIR=" + SystemFolders.SCRATCH, "HOME=" + SystemFolders.SCRATCH)
                .withLabels(labels)
                // A first process ignores SIGTERM, so Podman would wait 10 s before each removal.
                .withStopSignal("SIGKILL")
                // The runner exits when its input closes, so a container cannot outlive its worker.
                .withStdinOpen(true)
                .withStdInOnce(true)
                .withAttachStdin(true)
                .exec()
                .getId();
    }

    /** A container that does nothing. Its start gives a folder the label that all containers may use. */
    static String createToLabel(DockerClient docker, String image, Path folder) {
        Bind labelled =
                new Bind(folder.toString(), new Volume(SystemFolders.SCRATCH), AccessMode.ro, SELContext.shared);
        return docker.createContainerCmd(image)
                .withHostConfig(HostConfig.newHostConfig()
                        .withNetworkMode("none")
                        .withCapDrop(Capability.ALL)
                        .withBinds(labelled))
                .withEntrypoint("true")
                .withUser(user())
                .exec()
                .getId();
    }

    /** Never root; and else the worker's own user, who can then remove what a job leaves. */
    private static String user() {
        UnixSystem system = new UnixSystem();
        return system.getUid() == 0 ? NOBODY + ":" + NOBODY : system.getUid() + ":" + system.getGid();
    }

    private static Mount bind(Path source, String target, boolean readOnly) {
        return new Mount()
                .withType(MountType.BIND)
                .withSource(source.toString())
                .withTarget(target)
                .withReadOnly(readOnly);
    }
}
