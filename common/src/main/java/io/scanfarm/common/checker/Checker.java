package io.scanfarm.common.checker;

import io.scanfarm.common.finding.Severity;
import java.util.List;

/**
 * One check of an analyzer.
 *
 * @param profiles in their natural order
 * @param onRequest whether it runs only when named, and not by {@code --enable-all}
 */
public record Checker(String name, String description, Severity severity, List<Profile> profiles, boolean onRequest) {}
