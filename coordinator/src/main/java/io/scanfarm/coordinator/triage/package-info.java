/** Marks on a project's findings, their history, and the page on which people make those marks. */
@NullMarked
package io.scanfarm.coordinator.triage;

import org.jspecify.annotations.NullMarked;
