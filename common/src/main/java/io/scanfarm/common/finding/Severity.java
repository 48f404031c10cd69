package io.scanfarm.common.finding;

/** How much a finding matters, the gravest first. */
public enum Severity {
    CRITICAL,
    HIGH,
    MEDIUM,
    LOW,
    STYLE,
    UNSPECIFIED
}
