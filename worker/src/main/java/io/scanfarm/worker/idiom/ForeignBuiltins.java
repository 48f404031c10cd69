package io.scanfarm.worker.idiom;

import io.scanfarm.common.command.Toolchain;
import io.scanfarm.common.finding.Finding;

/** Code for GCC may skip its own {@code __sev} where {@code __has_builtin} finds one, and only Clang has it. */
final class ForeignBuiltins implements Idiom {
    @Override
    public boolean explains(Finding finding, UnitCode code) {
        return finding.checker().equals("clang-diagnostic-implicit-function-declaration")
                && code.toolchain().family() == Toolchain.Family.GCC
                && finding.message().matches("call to undeclared library function '__.*|use of unknown builtin .*");
    }
}
