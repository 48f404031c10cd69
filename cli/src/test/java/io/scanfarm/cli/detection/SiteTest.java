package io.scanfarm.cli.detection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SiteTest {
    @Test
    void sitesAreBetweenStatementsAndNowhereElse() {
        String source = """
                #include <a.h>
                struct point {
                  int x;
                };
                int table[] = {
                  1 };
                int f(int n) {
                  for (int i = 0;
                       i < n; i++) { // note
                    g("};");
                  }
                  /* a;
                   */
                #define X a;
                  return n;
                }
                """;

        assertThat(Site.allIn(source))
                .containsExactly(new Site(7, 1, 7), new Site(9, 1, 7), new Site(10, 1, 7), new Site(15, 1, 7));
    }
}
