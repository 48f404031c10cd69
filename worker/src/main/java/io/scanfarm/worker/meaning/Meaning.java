package io.scanfarm.worker.meaning;

import java.util.List;

/**
 * Digests of all that an analysis can depend on, as the plug-in works them out.
 *
 * @param own within its unit
 * @param whole with what it imports
 * @param imports one USR for each unit that it imports from
 */
record Meaning(String own, String whole, List<String> imports) {}
