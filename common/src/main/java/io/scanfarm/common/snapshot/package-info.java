/** Inputs named by content, as a Merkle tree. */
@NullMarked
package io.scanfarm.common.snapshot;

import org.jspecify.annotations.NullMarked;
