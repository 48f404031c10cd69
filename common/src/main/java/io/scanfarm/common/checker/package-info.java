/** Analyzers, their checkers, and the user's choice among them. */
@NullMarked
package io.scanfarm.common.checker;

import org.jspecify.annotations.NullMarked;
