/** What a submitter does: open a project, plan its scan, and run it or read it back. This is the command line's one way into this module. */
@NullMarked
package io.scanfarm.coordinator.submit;

import org.jspecify.annotations.NullMarked;
