package io.scanfarm.report.format;

import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.Suggestions;
import io.scanfarm.report.export.BaselineExport;
import io.scanfarm.report.export.CodeClimateExport;
import io.scanfarm.report.export.CsvExport;
import io.scanfarm.report.export.Export;
import io.scanfarm.report.export.GerritExport;
import io.scanfarm.report.export.GitLabSastExport;
import io.scanfarm.report.export.JUnitExport;
import io.scanfarm.report.export.JsonExport;
import io.scanfarm.report.export.MarkdownExport;
import io.scanfarm.report.html.HtmlExport;
import io.scanfarm.report.sarif.SarifExport;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The formats of {@code -e}. */
public final class Exports {
    private Exports() {}

    /** By name, in the order of the help. To add one, add a line. */
    public static Map<String, Export> all() {
        Map<String, Export> exports = new LinkedHashMap<>();
        exports.put("html", new HtmlExport());
        exports.put("json", new JsonExport());
        exports.put("sarif", new SarifExport());
        exports.put("codeclimate", new CodeClimateExport());
        exports.put("gitlab-sast", new GitLabSastExport());
        exports.put("gerrit", new GerritExport());
        exports.put("junit", new JUnitExport());
        exports.put("csv", new CsvExport());
        exports.put("baseline", new BaselineExport());
        exports.put("markdown", new MarkdownExport());
        return exports;
    }

    public static Export named(String name) {
        Map<String, Export> exports = all();
        Export export = exports.get(name.toLowerCase(Locale.ROOT));
        if (export == null) {
            throw new InputException(
                    "there is no export format '" + name + "'." + Suggestions.hint(name, exports.keySet())
                            + " Choose from: " + String.join(", ", exports.keySet()) + ".");
        }
        return export;
    }
}
