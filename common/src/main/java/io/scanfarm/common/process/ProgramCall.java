package io.scanfarm.common.process;

import io.scanfarm.common.Internal;
import java.util.List;
import java.util.Map;

/**
 * A start of a program during a build.
 *
 * @param parent the name of the call that it comes from; empty if there is none
 * @param program a path, or a name on the call's own PATH
 * @param arguments with the words of response files in their place
 * @param variables those that steer a compiler
 */
@Internal
public record ProgramCall(
        String name,
        String parent,
        String directory,
        String program,
        List<String> arguments,
        Map<String, String> variables) {}
