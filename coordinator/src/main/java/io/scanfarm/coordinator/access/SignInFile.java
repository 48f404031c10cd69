package io.scanfarm.coordinator.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Proxies;
import io.scanfarm.common.api.Role;
import io.scanfarm.common.text.TextFiles;
import io.scanfarm.coordinator.plan.YamlFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the file of {@code --sign-in}. docs/sharing.md describes it. */
@Internal
public final class SignInFile {
    private static final String VERSION = "1";
    /** Anyone can get a token from these. */
    private static final Set<String> PUBLIC_ISSUERS =
            Set.of("https://gitlab.com", "https://token.actions.githubusercontent.com");

    private static final Pattern ADDRESS =
            Pattern.compile("(https?)://([\\w.-]+|\\[[0-9a-fA-F:]+])(:\\d{1,5})?(/[\\w./~%-]*)?");

    private SignInFile() {}

    public static SignInRules read(Path file) {
        Section top = Section.of(
                file.toString(),
                YamlFiles.parse(TextFiles.read(file, "sign-in file"), file),
                List.of("version", "url", "hours", "ca-file", "people", "ci"));
        if (!top.text("version").orElse(VERSION).equals(VERSION)) {
            throw top.problem("this scanfarm reads version " + VERSION + " of this file. Upgrade scanfarm");
        }
        String hours = top.text("hours").orElse("12");
        if (!hours.matches("[1-9]\\d{0,3}")) {
            throw top.problem("'hours' must be a whole number from 1 to 9999");
        }
        SignInRules rules = new SignInRules(
                address(top, "url").group().replaceFirst("/+$", ""),
                Duration.ofHours(Integer.parseInt(hours)),
                top.text("ca-file").map(file::resolveSibling),
                Optional.of(top.node("people"))
                        .filter(node -> !node.isMissingNode())
                        .map(node -> people(file + ", under 'people'", node)),
                Section.items(top.node("ci")).stream()
                        .map(node -> pipelines(file + ", under 'ci'", node))
                        .toList());
        if (rules.people().isEmpty() && rules.ci().isEmpty()) {
            throw top.problem("it lets nobody in. Add 'people' or 'ci'");
        }
        rules.caFile().filter(authority -> !Files.isReadable(authority)).ifPresent(authority -> {
            throw top.problem("cannot read its 'ca-file', " + authority);
        });
        return rules;
    }

    private static SignInRules.People people(String place, JsonNode node) {
        Section section = Section.of(
                place, node, List.of("issuer", "client-id", "scopes", "name-claim", "groups-claim", "groups"));
        Map<String, List<SignInRules.Rights>> groups = new HashMap<>();
        section.mapping("groups")
                .forEach((group, rights) -> groups.put(
                        group,
                        Section.items(rights).stream()
                                .map(each -> rights(place + ", group '" + group + "'", each))
                                .toList()));
        if (groups.isEmpty()) {
            throw section.problem("'groups' is missing. It gives each group its roles and projects");
        }
        return new SignInRules.People(
                issuer(section),
                section.required("client-id"),
                section.list("scopes"),
                section.text("name-claim").orElse(""),
                section.text("groups-claim").orElse("groups"),
                groups);
    }

    private static SignInRules.Rights rights(String place, JsonNode node) {
        Section section = Section.of(place, node, List.of("roles", "projects"));
        SignInRules.Rights rights = new SignInRules.Rights(
                roles(section, List.of(Role.SUBMIT, Role.READ, Role.REVIEW, Role.ADMIN)), section.list("projects"));
        if (rights.roles().isEmpty()) {
            throw section.problem("'roles' is missing");
        }
        if (rights.roles().contains(Role.ADMIN) && !rights.projects().isEmpty()) {
            throw section.problem("the admin role cannot be limited to projects");
        }
        // An empty list must not open every project.
        if (rights.projects().stream().anyMatch(project -> project.contains("*"))
                || (rights.projects().isEmpty() && !section.node("projects").isMissingNode())) {
            throw section.problem("name each project in full, or leave 'projects' out for all");
        }
        return rights;
    }

    private static SignInRules.Pipelines pipelines(String place, JsonNode node) {
        Section section = Section.of(place, node, List.of("issuer", "projects", "roles", "claims"));
        String issuer = issuer(section);
        List<String> projects = section.list("projects");
        if (projects.isEmpty()) {
            throw section.problem(
                    "'projects' is missing. Name the repositories that may sign in, such as \"firmware/*\"");
        }
        if (projects.stream().anyMatch(project -> !project.matches("[^*]*\\*?"))) {
            throw section.problem("a * can only stand at the end of a project's name");
        }
        if (PUBLIC_ISSUERS.contains(issuer)
                && projects.stream().anyMatch(project -> project.endsWith("*") && !project.contains("/"))) {
            throw section.problem("anyone can have a project at " + issuer
                    + ". Start each of the 'projects' with your own group's name and a slash");
        }
        List<Role> roles = roles(section, List.of(Role.SUBMIT, Role.READ, Role.REVIEW));
        Map<String, List<String>> claims = new HashMap<>();
        section.mapping("claims").forEach((name, values) -> claims.put(name, section.texts(name, values)));
        return new SignInRules.Pipelines(
                issuer, projects, roles.isEmpty() ? List.of(Role.SUBMIT, Role.READ) : roles, claims);
    }

    private static List<Role> roles(Section section, List<Role> allowed) {
        return section.list("roles").stream()
                .map(name -> allowed.stream()
                        .filter(role -> role.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> section.problem("'" + name + "' is not one of the roles "
                                + allowed.toString().toLowerCase(Locale.ROOT))))
                .toList();
    }

    private static String issuer(Section section) {
        Matcher address = address(section, "issuer");
        if (address.group(1).equals("http") && !Proxies.isLoopback(address.group(2))) {
            throw section.problem("'issuer' must start with https://, or anyone on the way could forge its keys");
        }
        return address.group().replaceFirst("/+$", "");
    }

    private static Matcher address(Section section, String key) {
        Matcher address = ADDRESS.matcher(section.required(key));
        if (!address.matches()) {
            throw section.problem("'" + key + "' must be an address such as https://example.com/path");
        }
        return address;
    }
}
