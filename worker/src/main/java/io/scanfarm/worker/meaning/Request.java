package io.scanfarm.worker.meaning;

import java.util.List;

/**
 * What the plug-in is asked.
 *
 * @param byText whether a unit is known by its text, as for clang-tidy, and not by its syntax tree
 * @param options enters the meaning
 * @param known if the unit has one of these meanings, the analysis is cut short
 * @param share from 0, which of the {@code shares} of the entry functions to analyse
 */
record Request(boolean byText, String options, List<Meaning> known, int share, int shares) {}
