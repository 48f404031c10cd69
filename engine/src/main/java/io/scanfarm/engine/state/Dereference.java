package io.scanfarm.engine.state;

import io.scanfarm.common.Internal;
import java.util.function.Supplier;

/**
 * A step that has gone through a pointer.
 *
 * @param name of the pointer, as the source writes it there
 */
@Internal
public record Dereference(Note note, Supplier<String> name) {}
