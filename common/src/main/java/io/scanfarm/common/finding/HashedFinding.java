package io.scanfarm.common.finding;

import java.util.function.UnaryOperator;

/** A finding with its hash by every method, so that a cached result serves them all. */
public record HashedFinding(Finding finding, String contextFree, String contextFreeV2, String diagnosticMessage) {
    public Finding by(HashMethod method) {
        return switch (method) {
            case DEFAULT -> finding;
            case CONTEXT_FREE -> finding.withHash(contextFree);
            case CONTEXT_FREE_V2 -> finding.withHash(contextFreeV2);
            case DIAGNOSTIC_MESSAGE -> finding.withHash(diagnosticMessage);
        };
    }

    public HashedFinding withFiles(UnaryOperator<String> rename) {
        return new HashedFinding(finding.withFiles(rename), contextFree, contextFreeV2, diagnosticMessage);
    }
}
