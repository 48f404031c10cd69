package io.scanfarm.engine.check;

import io.scanfarm.engine.finding.Check;
import io.scanfarm.engine.form.Instruction;
import io.scanfarm.engine.form.Operand;
import io.scanfarm.engine.path.Exit;
import io.scanfarm.engine.path.Observer;
import io.scanfarm.engine.path.Scene;
import io.scanfarm.engine.state.Dereference;
import io.scanfarm.engine.state.State;
import io.scanfarm.engine.value.Symbol;
import io.scanfarm.engine.value.Value;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reports a test for null that every path reaches only after it has dereferenced the pointer. One of the two is wrong. */
final class LateChecks implements Observer {
    private final Scene scene;
    private final Reports reports;
    private final Map<Instruction.Branch, Late> late = new LinkedHashMap<>();
    private final Set<Instruction.Branch> inTime = new HashSet<>();

    private record Late(Dereference use, Operand pointer) {}

    LateChecks(Scene scene, Reports reports) {
        this.scene = scene;
        this.reports = reports;
    }

    @Override
    public void testsForNull(State path, Instruction.Branch branch, Operand pointer, Value value) {
        Symbol symbol = value.symbol();
        Dereference use = symbol == null || value.offset() != 0
                ? null
                : path.about(symbol).used();
        if (use == null) {
            inTime.add(branch);
        } else {
            late.putIfAbsent(branch, new Late(use, pointer));
        }
    }

    @Override
    public void ends(List<Exit> exits) {
        late.forEach((branch, found) -> {
            String name = scene.spelling().value(found.pointer());
            // Under another name, it is the same pointer only by chance or by configuration.
            if (!inTime.contains(branch) && found.use().name().get().equals(name)) {
                String message = "'" + name + "' is tested for null after it was dereferenced";
                reports.add(
                        Check.LATE_NULL_CHECK,
                        found.use().note().at(),
                        () -> new Report(
                                Check.LATE_NULL_CHECK,
                                branch.site(),
                                message,
                                List.of(found.use().note()),
                                null));
            }
        });
    }
}
