package io.scanfarm.common.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.scanfarm.common.checker.Declaration;
import io.scanfarm.common.checker.Platform;
import java.util.List;

/** What a job does with its unit. Only the worker tells the kinds apart; the scheduler treats them all alike. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = JobSpec.Analyze.class, name = "analyze"),
    @JsonSubTypes.Type(value = JobSpec.RunTool.class, name = "tool"),
    @JsonSubTypes.Type(value = JobSpec.BuildModule.class, name = "module"),
    @JsonSubTypes.Type(value = JobSpec.Probe.class, name = "probe"),
    @JsonSubTypes.Type(value = JobSpec.Configure.class, name = "configure"),
    @JsonSubTypes.Type(value = JobSpec.RunTests.class, name = "test")
})
public sealed interface JobSpec {
    /** With its unit's number, this names a job within its scan. */
    String name();

    /** The analyzer that the job runs or serves; for other kinds, their name. */
    default String analyzer() {
        return name();
    }

    /** Whether the job only makes what others need. A step runs only if one does, and no total counts it. */
    default boolean isStep() {
        return false;
    }

    /** Runs a built-in analyzer, and gives an {@link Analysis}. */
    record Analyze(String name) implements JobSpec {}

    /** Runs a tool that settings declare, and gives an {@link Analysis}. */
    record RunTool(Declaration tool) implements JobSpec {
        @Override
        public String name() {
            return tool.name();
        }
    }

    /** Compiles a C++ module's interface with an analyzer's own Clang, and gives {@link Outputs} under the module's name. */
    record BuildModule(String analyzer, String module) implements JobSpec {
        /** The analyzers that can import a module. */
        public static final List<String> IMPORTERS = List.of("clangsa", "clang-tidy");

        @Override
        public String name() {
            return analyzer + "-module";
        }

        @Override
        public boolean isStep() {
            return true;
        }
    }

    /** A job that one image must run, since it asks or uses that image's compilers. */
    sealed interface InImage extends JobSpec {
        Image image();
    }

    /** An image by its queue, and what its compilers build for. */
    record Image(String queue, String target) {
        public static Image of(Platform platform) {
            return new Image(platform.queue(), platform.target());
        }
    }

    /** Asks the unit's compiler about itself, and gives {@link Probed}. */
    record Probe(Image image) implements InImage {
        @Override
        public String name() {
            return "probe";
        }
    }

    /** Runs CMake on the unit's folder with the unit's flags, and gives a {@link Configuration}. */
    record Configure(Image image) implements InImage {
        @Override
        public String name() {
            return "configure";
        }
    }

    /** Configures likewise, builds, runs CTest, and gives a {@link TestRun}. */
    record RunTests(Image image, TestRequest request) implements InImage {
        @Override
        public String name() {
            return "test";
        }
    }
}
