package io.scanfarm.common.checker;

/**
 * One {@code -e} or {@code -d}. The pattern is a checker, a family of them ({@code core}, {@code bugprone-*}), a
 * profile, or {@code *}; {@code checker:}, {@code prefix:}, {@code profile:} or {@code severity:} says which.
 */
public record CheckerSwitch(boolean enable, String pattern) {
    public static final String ALL = "*";

    private static final String EXACTLY = "checker:";

    /** The pattern without a label such as {@code checker:}. */
    public String name() {
        return pattern.substring(pattern.indexOf(':') + 1);
    }

    /** Whether it names checks that a {@code .clang-tidy} file defines. */
    public boolean isForCustomChecks() {
        return name().matches("custom([-*].*)?");
    }

    public boolean matches(Checker checker) {
        if (pattern.equals(ALL)) {
            return !enable || !checker.onRequest();
        }
        if (pattern.startsWith(EXACTLY)) {
            // A script may name hundreds of checkers so, and each is held against thousands.
            return pattern.length() == EXACTLY.length() + checker.name().length() && pattern.endsWith(checker.name());
        }
        int colon = pattern.indexOf(':');
        String name = pattern.substring(colon + 1);
        return switch (pattern.substring(0, colon + 1)) {
            case "prefix:" -> inFamily(checker, name);
            case "profile:" -> inProfile(checker, name);
            case "severity:" -> checker.severity().name().equalsIgnoreCase(name) && (!enable || !checker.onRequest());
            case "" -> inProfile(checker, name) || inFamily(checker, name);
            default -> false;
        };
    }

    private static boolean inProfile(Checker checker, String name) {
        for (Profile profile : checker.profiles()) {
            if (profile.name().equalsIgnoreCase(name)) {
                return true;
            }
        }
        return false;
    }

    private static boolean inFamily(Checker checker, String family) {
        String name = checker.name();
        if (family.endsWith("*")) {
            return name.startsWith(family.substring(0, family.length() - 1));
        }
        return !family.isEmpty()
                && name.startsWith(family)
                && (name.length() == family.length()
                        || isSeparator(name.charAt(family.length()))
                        || isSeparator(family.charAt(family.length() - 1)));
    }

    private static boolean isSeparator(char c) {
        return c == '.' || c == '-';
    }
}
