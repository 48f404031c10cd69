package io.scanfarm.coordinator.http;

import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.error.FarmException;
import io.scanfarm.common.error.InputException;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.common.text.Words;
import io.scanfarm.coordinator.access.AuditLog;
import io.scanfarm.coordinator.access.Caller;
import io.scanfarm.coordinator.access.Claims;
import io.scanfarm.coordinator.access.SignInRules;
import io.scanfarm.coordinator.access.Tokens;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.core.net.ProxyOptions;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.MalformedURLException;
import java.net.URL;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Signing in by OpenID Connect: people in a browser, and CI jobs with their identity tokens. Both get a token of the farm's that expires. */
final class SignInRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(SignInRoutes.class);
    private static final String COOKIE = "scanfarm_sign_in";
    /** Beside the pages, so that a cookie without a path reaches them, below whichever prefix. */
    private static final String RETURN_PATH = "/signed-in";

    private static final Duration TIME_TO_SIGN_IN = Duration.ofMinutes(15);
    private static final int CONNECT_TIMEOUT_MILLIS = 10_000;
    /** What tells one CI job from another, at GitLab and at GitHub. */
    private static final List<String> JOB_CLAIMS = List.of("ref", "job_id", "run_id", "user_login", "actor");

    private final SignInRules rules;
    private final Tokens tokens;
    private final AuditLog audit;
    private final Clock clock;
    private final Optional<IdentityProvider> people;
    private final Map<String, IdentityProvider> ci = new HashMap<>();

    SignInRoutes(Vertx vertx, Sharing.SignIn settings, Tokens tokens, AuditLog audit, Clock clock) {
        this.rules = settings.rules();
        this.tokens = tokens;
        this.audit = audit;
        this.clock = clock;
        people = rules.people()
                .map(own -> new IdentityProvider(
                        vertx,
                        own.issuer(),
                        own.clientId(),
                        settings.clientSecret(),
                        connection(settings, own.issuer()),
                        clock));
        rules.ci()
                .forEach(rule -> ci.computeIfAbsent(
                        rule.issuer(),
                        issuer -> new IdentityProvider(
                                vertx, issuer, rules.url(), Optional.empty(), connection(settings, issuer), clock)));
    }

    static void addForCi(Routes routes, Optional<SignInRoutes> signIn) {
        routes.open(
                HttpMethod.POST,
                "/sign-in",
                request -> signIn.orElseThrow(
                                () -> new Refusal(401, "this farm lets no CI job sign in with its identity token"))
                        .signInJob(request));
    }

    /** A person's token for the command line ends with the sign-in that it came from. */
    static void addPersonalTokens(Routes routes, Tokens tokens) {
        routes.forRoles(Role.READ, Role.SUBMIT).json(HttpMethod.POST, "/caller/token", request -> {
            Caller caller = Gatekeeper.identity(request);
            if (!caller.widest().name().startsWith(SignInRules.PERSON)) {
                throw new Refusal(403, "only a person who has signed in at the provider can make a token of their own");
            }
            String secret = tokens.issue(caller);
            routes.audit(request, "created-token", "", caller.widest().name(), describe(caller));
            return new Api.NewToken(secret);
        });
    }

    boolean admitsPeople() {
        return people.isPresent();
    }

    void addForPeople(Router router, PageRoutes pages) {
        people.ifPresent(provider -> {
            router.get("/sign-in")
                    .blockingHandler(request -> orSayWhy(request, pages, () -> leave(request, provider)), false);
            router.get(RETURN_PATH)
                    .blockingHandler(
                            request -> orSayWhy(request, pages, () -> comeBack(request, provider, pages)), false);
        });
    }

    private Api.NewToken signInJob(RoutingContext request) {
        String token = Gatekeeper.bearer(request).orElse("");
        String issuer = IdentityProvider.claimedIssuer(token)
                .orElseThrow(
                        () -> new Refusal(401, "send the CI job's identity token as 'Authorization: Bearer TOKEN'"));
        Claims claims = Optional.ofNullable(ci.get(issuer))
                .orElseThrow(() ->
                        new Refusal(401, "the farm's sign-in file does not name the issuer " + Words.cut(issuer, 200)))
                .verify(token);
        Caller caller = rules.pipeline(issuer, claims, clock.instant())
                .orElseThrow(() -> new Refusal(
                        403,
                        "no rule in the farm's sign-in file admits this job of the project '"
                                + SignInRules.projectOf(claims).orElse("") + "'. Ask the farm's operator for one."));
        String secret = tokens.issue(caller);
        audit.add(
                caller.widest().name(),
                "signed-in",
                caller.widest().project(),
                "",
                JOB_CLAIMS.stream()
                        .flatMap(name -> claims.first(name).map(value -> name + " " + value).stream())
                        .collect(Collectors.joining(", ")));
        return new Api.NewToken(secret);
    }

    private void leave(RoutingContext request, IdentityProvider provider) {
        SignInAttempt attempt = SignInAttempt.start(Routes.query(request, "page", ""));
        List<String> scopes = Stream.concat(
                        Stream.of("openid", "profile", "email"), rules.people().orElseThrow().scopes().stream())
                .distinct()
                .toList();
        PageRoutes.redirect(
                request,
                provider.addressFor(attempt, rules.url() + RETURN_PATH, scopes),
                PageRoutes.cookie(request, COOKIE, attempt.cookie(), TIME_TO_SIGN_IN));
    }

    private void comeBack(RoutingContext request, IdentityProvider provider, PageRoutes pages) {
        SignInAttempt attempt = Optional.ofNullable(request.request().getCookie(COOKIE))
                .flatMap(cookie -> SignInAttempt.inCookie(cookie.getValue()))
                .filter(own -> own.state().equals(Routes.query(request, "state", "")))
                .orElseThrow(() ->
                        new Refusal(401, "it was not begun in this browser at " + rules.url() + ", or took too long"));
        request.response().addCookie(PageRoutes.cookie(request, COOKIE, "", Duration.ZERO));
        String code = Routes.query(request, "code", "");
        if (code.isEmpty()) {
            throw new Refusal(
                    401, "the provider said '" + Words.cut(Routes.query(request, "error", "nothing"), 100) + "'");
        }
        SignInRules.People own = rules.people().orElseThrow();
        Claims claims = provider.redeem(
                code,
                attempt,
                rules.url() + RETURN_PATH,
                Stream.of(own.groupsClaim(), own.nameClaim())
                        .filter(name -> !name.isEmpty())
                        .toList());
        List<String> groups = claims.all(own.groupsClaim());
        Caller caller = rules.person(claims, clock.instant())
                .filter(person -> !person.readableProjects().isEmpty())
                .orElseThrow(() -> new Refusal(
                        403,
                        (groups.isEmpty()
                                        ? "the provider names no groups for you"
                                        : "none of your groups (" + Words.cut(String.join(", ", groups), 500)
                                                + ") may read this farm")
                                + ". Ask the farm's operator"));
        String secret = tokens.issue(caller);
        audit.add(caller.widest().name(), "signed-in", "", "", describe(caller));
        pages.openSession(request, secret, "./" + (attempt.page().isEmpty() ? "" : "#" + attempt.page()));
    }

    private static void orSayWhy(RoutingContext request, PageRoutes pages, Runnable step) {
        try {
            step.run();
        } catch (Refusal | FarmException e) {
            LOG.info("A sign-in failed: {}", e.getMessage());
            pages.showForm(
                    request,
                    e instanceof Refusal refusal ? refusal.status() : 503,
                    "The sign-in failed: " + e.getMessage() + ".");
        }
    }

    private static String describe(Caller caller) {
        return caller.grants().stream().map(TokenRoutes::describe).collect(Collectors.joining("; "));
    }

    private static HttpClientOptions connection(Sharing.SignIn settings, String issuer) {
        HttpClientOptions options = new HttpClientOptions().setConnectTimeout(CONNECT_TIMEOUT_MILLIS);
        settings.rules()
                .caFile()
                .ifPresent(file -> options.setTrustOptions(new PemTrustOptions()
                        .addCertValue(Buffer.buffer(TextFiles.read(file, "'ca-file' of the sign-in file")))));
        try {
            settings.proxies().serverFor(new URL(issuer)).ifPresent(proxy -> {
                ProxyOptions through = new ProxyOptions().setHost(proxy.host()).setPort(proxy.port());
                options.setProxyOptions(
                        proxy.user().isEmpty()
                                ? through
                                : through.setUsername(proxy.user()).setPassword(proxy.password()));
            });
        } catch (MalformedURLException e) {
            throw new InputException(issuer + " is not a valid address.", e);
        }
        return options;
    }
}
