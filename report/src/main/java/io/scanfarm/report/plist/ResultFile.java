package io.scanfarm.report.plist;

import io.scanfarm.common.finding.Finding;
import java.util.List;

/**
 * One finished job's plist.
 *
 * @param source the translation unit; empty where another tool wrote the file
 * @param target what the unit was analysed for; empty if that is not known
 */
public record ResultFile(String analyzer, String source, String target, List<Finding> findings) {}
