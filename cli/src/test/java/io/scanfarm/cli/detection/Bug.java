package io.scanfarm.cli.detection;

import io.scanfarm.common.finding.Finding;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A small bug that compiles anywhere among a function's statements, in C and in C++.
 *
 * @param helper a function that it calls, on one line; or empty
 * @param statement on one line
 */
record Bug(Kind kind, String form, String helper, String statement) {
    /** What every bug may use. The input is opaque, so no analyzer can know which way a condition goes. */
    static final String DECLARATIONS = "#include <stdlib.h>\nint planted_input(void); void planted_output(int);\n";

    static final List<Bug> ALL = List.of(
            direct(Kind.NULL, "int *p_ = 0; *p_ = planted_input();"),
            onOnePath(Kind.NULL, "int v_ = 0; int *p_ = 0; if (planted_input()) { p_ = &v_; } planted_output(*p_);"),
            inCall(
                    Kind.NULL,
                    "static int planted(int *p_) { return *p_; }",
                    "int *p_ = 0; planted_output(planted(p_));"),
            direct(Kind.DIVISION, "int d_ = 0; planted_output(planted_input() / d_);"),
            onOnePath(Kind.DIVISION, "int d_ = 0; if (planted_input()) { d_ = 2; } planted_output(100 / d_);"),
            inCall(
                    Kind.DIVISION,
                    "static int planted(int d_) { return 100 / d_; }",
                    "int d_ = 0; planted_output(planted(d_));"),
            direct(Kind.BOUNDS, "int a_[4] = {0}; int i_ = 4; planted_output(a_[i_]);"),
            onOnePath(
                    Kind.BOUNDS,
                    "int a_[4] = {0}; int i_ = 4; if (planted_input()) { i_ = 3; } planted_output(a_[i_]);"),
            inCall(
                    Kind.BOUNDS,
                    "static int planted(const int *a_) { return a_[4]; }",
                    "int a_[4] = {0}; planted_output(planted(a_));"),
            direct(Kind.UNINITIALISED, "int u_; planted_output(u_ + 1);"),
            onOnePath(Kind.UNINITIALISED, "int u_; if (planted_input()) { u_ = 1; } planted_output(u_ + 1);"),
            inCall(
                    Kind.UNINITIALISED,
                    "static void planted(int *u_) { if (planted_input()) { *u_ = 1; } }",
                    "int u_; planted(&u_); planted_output(u_ + 1);"),
            direct(Kind.USE_AFTER_FREE, allocated("free(m_); planted_output(*m_);")),
            onOnePath(
                    Kind.USE_AFTER_FREE,
                    allocated(
                            "int f_ = planted_input(); if (f_) { free(m_); } planted_output(*m_); if (!f_) { free(m_); }")),
            inCall(
                    Kind.USE_AFTER_FREE,
                    "static void planted(int *m_) { free(m_); }",
                    allocated("planted(m_); planted_output(*m_);")));

    /** A kind of bug, and the words by which a finding is known to be about it. */
    enum Kind {
        NULL("null"),
        DIVISION("zerodiv|DivideZero|division-by-zero"),
        BOUNDS("bound|ArrayIndex"),
        UNINITIALISED("uninit|garbage"),
        USE_AFTER_FREE("after.free|after it is (freed|released)|deallocuse");

        private final Pattern words;

        Kind(String words) {
            this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
        }

        boolean isNamedBy(Finding finding) {
            return words.matcher(finding.checker() + " " + finding.message()).find();
        }

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    @Override
    public String toString() {
        return kind.label() + ", " + form;
    }

    private static Bug direct(Kind kind, String statement) {
        return new Bug(kind, "direct", "", statement);
    }

    private static Bug onOnePath(Kind kind, String statement) {
        return new Bug(kind, "on one path", "", statement);
    }

    private static Bug inCall(Kind kind, String helper, String statement) {
        return new Bug(kind, "through a call", helper, statement);
    }

    private static String allocated(String use) {
        return "int *m_ = (int *)malloc(sizeof(int)); if (m_) { *m_ = 1; " + use + " }";
    }
}
