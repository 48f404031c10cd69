/** What an analyzer is to the worker, and the list of them. */
@NullMarked
package io.scanfarm.worker.analyzer;

import org.jspecify.annotations.NullMarked;
