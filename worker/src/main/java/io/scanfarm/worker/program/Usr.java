package io.scanfarm.worker.program;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads Clang's unified symbol resolution strings, such as {@code c:@N@io@S@Bus@F@lanes#1}, by which it looks definitions up. */
final class Usr {
    static final String OPERATOR = "operator";

    /** A namespace, structure, union, enum or function, whose name follows. */
    private static final Set<String> KINDS = Set.of("N", "S", "U", "E", "F", "SA", "UA");

    private static final Pattern OPERATOR_NAME = Pattern.compile("operator(\\W.*)?");

    private Usr() {}

    /** Whether another unit can refer to it. */
    static boolean isGlobal(String usr) {
        return usr.startsWith("c:@") && !usr.contains("@aN@");
    }

    static boolean isMain(String usr) {
        return usr.equals("c:@F@main") || usr.startsWith("c:@F@main#");
    }

    /** The identifiers that code must have to use it, the outermost scope first. Those after template arguments are left out. */
    static List<String> identifiers(String usr) {
        List<String> parts =
                List.of(usr.substring("c:@".length()).split("[#<>]", 2)[0].split("@"));
        List<String> names = new ArrayList<>();
        for (Iterator<String> next = parts.iterator(); next.hasNext(); ) {
            String part = next.next();
            String name = (KINDS.contains(part) && next.hasNext() ? next.next() : part).replaceFirst("^~", "");
            names.add(OPERATOR_NAME.matcher(name).matches() ? OPERATOR : name);
        }
        return names;
    }

    /** Its name without any scope. */
    static String plainName(String usr) {
        List<String> names = identifiers(usr);
        return names.get(names.size() - 1);
    }

    static String qualifiedName(String usr) {
        return String.join("::", identifiers(usr));
    }
}
