package io.scanfarm.common.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** How a job ended. Paths in it are portable. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "outcome")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Analysis.class, name = "analysis"),
    @JsonSubTypes.Type(value = Failure.class, name = "failure")
})
public sealed interface Outcome permits Analysis, Failure {}
