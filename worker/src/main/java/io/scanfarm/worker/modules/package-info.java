/** Builds the interfaces of C++ modules for the analyzers that import them. */
@NullMarked
package io.scanfarm.worker.modules;

import org.jspecify.annotations.NullMarked;
