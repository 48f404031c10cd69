package io.scanfarm.common.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.scanfarm.common.error.InputException;
import java.io.IOException;
import java.net.URL;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxiesTest {
    private static Optional<Proxies.Server> serverFor(String address, String... variables) throws IOException {
        return new Proxies(Stream.of(variables)
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])))
                .serverFor(new URL(address));
    }

    @Test
    void eachSchemeHasItsOwnVariableAndLowerCaseWins() throws IOException {
        String[] variables = {
            "HTTP_PROXY=http://upper:1", "http_proxy=lower:2", "HTTPS_PROXY=http://me:p%40ss+word@secure:3/"
        };

        assertThat(serverFor("http://farm", variables)).contains(new Proxies.Server("lower", 2, "", ""));
        assertThat(serverFor("https://farm", variables)).contains(new Proxies.Server("secure", 3, "me", "p@ss+word"));
        assertThat(serverFor("https://farm", "HTTP_PROXY=http://plain:1")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "https://farm.example.com | * | true", "https://farm.example.com | other, EXAMPLE.com | true",
                        "https://farm.example.com | .example.com | true",
                "https://farm.example.com | *.example.com | true", "https://farm.badexample.com | example.com | false",
                        "https://farm.example.com | example.com:443 | true",
                "https://farm.example.com:8750 | example.com:443 | false", "https://10.1.2.3 | 10.0.0.0/8 | true",
                        "https://11.1.2.3 | 10.0.0.0/8 | false",
                "https://[fd00::1]:8750 | fd00::1 | true", "https://127.0.0.1 | other | true"
            })
    void someHostsAreReachedDirectly(String address, String exceptions, boolean direct) throws IOException {
        assertThat(serverFor(address, "HTTPS_PROXY=http://proxy:3128", "NO_PROXY=" + exceptions)
                        .isEmpty())
                .isEqualTo(direct);
    }

    @Test
    void aWrongVariableIsNamedWithoutItsPassword() {
        assertThatThrownBy(() -> serverFor("https://farm", "https_proxy=socks5://proxy:1080"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("HTTPS_PROXY must look like");
        assertThatThrownBy(() -> serverFor("https://farm", "https_proxy=http://me:hunter2@proxy:99999"))
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void anyListOfExceptionsIsReadAndStillHonoursItsLastEntry() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            String noise = random.ints(random.nextInt(20), 0, 14)
                    .mapToObj(index -> "" + "a9.:*[]/, 0-%@".charAt(index))
                    .collect(Collectors.joining());
            assertThat(serverFor(
                            "https://farm.example.com", "HTTPS_PROXY=proxy:1", "NO_PROXY=" + noise + ",example.com"))
                    .as(noise)
                    .isEmpty();
        }
    }
}
