package io.scanfarm.coordinator.submit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a C++ file says of modules. It is read without a preprocessor, so an import under {@code #if} counts whichever way
 * the condition goes.
 *
 * @param provides the name under which others can import it, as {@code shapes} or {@code shapes:circle}
 * @param includes the headers that it names, which may import too
 */
record ModuleLines(Optional<String> provides, List<String> imports, List<String> includes) {
    private static final Pattern INCLUDE =
            Pattern.compile("(?m)^[ \\t]*+#[ \\t]*+include[ \\t]*+[\"<]([^\">\\n\\x00]++)");
    private static final Pattern COMMENT_OR_STRING = Pattern.compile(
            "//[^\\n]*+|/\\*(?s:.*?)\\*/|R\"(\\w{0,16})\\((?s:.*?)\\)\\1\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"");
    private static final Pattern DECLARATION = Pattern.compile(
            "(?m)(?:^|(?<=;))[ \\t]*+(export\\s++)?(module|import)\\b\\s*+((?:[A-Za-z_][\\w.]*+)?)\\s*+(?::\\s*+([\\w.]++))?\\s*+(?:\\[\\[[^;]*]]\\s*+)?;");

    static ModuleLines of(String source) {
        List<String> includes = INCLUDE.matcher(source)
                .results()
                .map(include -> include.group(1))
                .toList();
        Optional<String> provides = Optional.empty();
        List<String> imports = new ArrayList<>();
        String own = "";
        boolean worthReading = source.contains("import") || source.contains("module");
        Matcher line = DECLARATION.matcher(
                worthReading
                        ? COMMENT_OR_STRING
                                .matcher(source)
                                .replaceAll(text -> text.group().startsWith("/") ? " " : "\"\"")
                        : "");
        while (line.find()) {
            String name = line.group(3);
            String partition = line.group(4) == null ? "" : ":" + line.group(4);
            if (line.group(2).equals("import")) {
                imports.add((name.isEmpty() ? own : name) + partition);
            } else if (!name.isEmpty()) {
                own = name;
                if (line.group(1) != null || !partition.isEmpty()) {
                    provides = Optional.of(name + partition);
                } else {
                    // A module's implementation sees its interface without saying so.
                    imports.add(name);
                }
            }
        }
        return new ModuleLines(provides, imports, includes);
    }
}
