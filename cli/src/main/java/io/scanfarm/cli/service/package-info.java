/** The commands that run the farm. */
@NullMarked
package io.scanfarm.cli.service;

import org.jspecify.annotations.NullMarked;
