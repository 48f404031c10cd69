package io.scanfarm.common.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** How a job ended. Paths in it are portable. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "outcome")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Analysis.class, name = "analysis"),
    @JsonSubTypes.Type(value = Failure.class, name = "failure"),
    @JsonSubTypes.Type(value = Probed.class, name = "probed"),
    @JsonSubTypes.Type(value = Configuration.class, name = "configuration"),
    @JsonSubTypes.Type(value = TestRun.class, name = "tests"),
    @JsonSubTypes.Type(value = Outputs.class, name = "outputs"),
    @JsonSubTypes.Type(value = FileList.class, name = "files")
})
public sealed interface Outcome permits Analysis, Failure, Probed, Configuration, TestRun, Outputs, FileList {
    /** Whether the inputs decide it. A test may pass today and fail tomorrow. */
    default boolean canBeCached() {
        return !(this instanceof Failure || this instanceof TestRun);
    }
}
