package io.scanfarm.worker.program;

import io.scanfarm.common.digest.Digest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the link step knows of a unit, beside its symbols.
 *
 * @param name from {@link UnitNames}
 * @param file portable
 * @param triple the machine that Clang compiles it for; it imports nothing from another
 * @param dialect its language, and for C++ the standard; Clang imports nothing from another
 * @param buildTargets the programs and libraries that it is part of, where known
 * @param macros its command's, which tell the variants of one source apart
 * @param recipe the blob of its {@link Recipe}
 * @param ast the blob of its syntax tree, if that is passed on as a file
 * @param obstacle why nothing can be imported from it
 */
record UnitFacts(
        String name,
        String file,
        String triple,
        String dialect,
        List<String> buildTargets,
        List<String> macros,
        Digest recipe,
        @Nullable Digest ast,
        @Nullable String obstacle) {}
