package io.scanfarm.common.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.scanfarm.common.Internal;
import io.scanfarm.common.error.InputException;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxies that {@code HTTP_PROXY}, {@code HTTPS_PROXY} and {@code NO_PROXY} name, in either letter case. */
@Internal
public record Proxies(Map<String, String> variables) {
    public static final Proxies NONE = new Proxies(Map.of());

    private static final Pattern ADDRESS =
            Pattern.compile("(?i)(?:http://)?(?:([^:]*)(?::(.*))?@)?([\\w.-]+|\\[[0-9a-f:]+])(?::(\\d{1,5}))?/?");
    private static final Pattern EXCEPTION = Pattern.compile("(?:\\*?\\.)?(?:\\[(.+)]|([^:]+)|(.+))(?::(\\d{1,5}))?");
    private static final Pattern IPV4_RANGE = Pattern.compile("(\\d{1,3}(?:\\.\\d{1,3}){3})/(\\d|[12]\\d|3[0-2])");

    /** A proxy. Its user is empty if it needs no password. */
    public record Server(String host, int port, String user, String password) {
        /** Without the password. */
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    /** Nothing if the address is to be reached directly. */
    public Optional<Server> serverFor(URL target) {
        String name = target.getProtocol() + "_proxy";
        String host = target.getHost().toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
        int port = target.getPort() < 0 ? target.getDefaultPort() : target.getPort();
        if (Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .anyMatch(entry -> excepts(entry, host, port))) {
            return Optional.empty();
        }
        if (isLoopback(host)) {
            // A proxy on another machine would take the address for its own.
            return variable(name)
                    .map(ADDRESS::matcher)
                    .filter(Matcher::matches)
                    .filter(address -> isLoopback(address.group(3)))
                    .map(address -> parse(name, address.group()));
        }
        return variable(name).map(address -> parse(name, address));
    }

    /** The variables may hold secrets. */
    @Override
    public String toString() {
        return "Proxies";
    }

    private Optional<String> variable(String lowerCaseName) {
        return Stream.of(lowerCaseName, lowerCaseName.toUpperCase(Locale.ROOT))
                .map(name -> variables.getOrDefault(name, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    private static Server parse(String variable, String text) {
        Matcher address = ADDRESS.matcher(text);
        if (!address.matches() || Integer.parseInt(requireNonNullElse(address.group(4), "0")) > 0xffff) {
            throw new InputException(
                    variable.toUpperCase(Locale.ROOT)
                            + " must look like http://HOST:PORT or http://USER:PASSWORD@HOST:PORT. Mend it, or name the farm's host in NO_PROXY.");
        }
        return new Server(
                address.group(3),
                Integer.parseInt(requireNonNullElse(address.group(4), "80")),
                decode(address.group(1)),
                decode(address.group(2)));
    }

    private static String decode(@Nullable String part) {
        return part == null
                ? ""
                : URLDecoder.decode(part.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    private static boolean excepts(String entry, String host, int port) {
        Matcher range = IPV4_RANGE.matcher(entry);
        if (range.matches()) {
            int hostBits = Integer.SIZE - Integer.parseInt(range.group(2));
            return IPV4_RANGE.matcher(host + "/0").matches()
                    && number(host) >> hostBits == number(range.group(1)) >> hostBits;
        }
        Matcher parts = EXCEPTION.matcher(entry);
        if (!parts.matches()) {
            return false;
        }
        String name = requireNonNullElse(parts.group(1), requireNonNullElse(parts.group(2), entry));
        return (name.equals("*") || host.equals(name) || host.endsWith("." + name))
                && (parts.group(4) == null || Integer.parseInt(parts.group(4)) == port);
    }

    private static long number(String ipv4) {
        return Stream.of(ipv4.split("\\.")).mapToLong(Long::parseLong).reduce(0, (high, low) -> high * 256 + low);
    }

    /** Whether a host's name means this machine. */
    public static boolean isLoopback(String host) {
        return host.matches("(?i)localhost|127(\\.\\d+){3}|\\[?::1]?");
    }
}
