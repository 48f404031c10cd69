/** The blob-store seam: bytes by digest. */
@NullMarked
package io.scanfarm.common.blob;

import org.jspecify.annotations.NullMarked;
