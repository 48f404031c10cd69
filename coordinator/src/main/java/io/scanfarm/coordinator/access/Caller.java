package io.scanfarm.coordinator.access;

import io.scanfarm.common.Internal;
import io.scanfarm.common.api.Api;
import io.scanfarm.common.api.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Who sends a request. A token has one grant. A person's groups may give several: one for all projects, and one for each of some.
 *
 * @param grants with one name and one end. Those for single projects have the roles of the one for all too
 */
@Internal
public record Caller(List<Api.Grant> grants) {
    /** A caller with some roles in each of some projects. The empty name stands for all projects. */
    static Caller of(String name, Map<String, Set<Role>> rolesByProject, long expiresAt) {
        Set<Role> everywhere = rolesByProject.getOrDefault("", Set.of());
        // An admin needs no more, and is never limited to a project.
        return new Caller(new TreeMap<>(rolesByProject)
                .entrySet().stream()
                        .filter(entry -> entry.getKey().isEmpty() || !everywhere.contains(Role.ADMIN))
                        .map(entry -> new Api.Grant(
                                name,
                                Stream.concat(entry.getValue().stream(), everywhere.stream())
                                        .distinct()
                                        .sorted()
                                        .toList(),
                                entry.getKey(),
                                expiresAt))
                        .toList());
    }

    /** The one for all projects, if there is one. */
    public Api.Grant widest() {
        return grants.get(0);
    }

    /** The grant that counts for something that needs one of the roles: the project's own, or else the widest that has one. */
    public Optional<Api.Grant> grantFor(String project, List<Role> roles) {
        return grants.stream()
                .filter(grant -> roles.stream().anyMatch(grant::has))
                .min(Comparator.comparing(grant -> !grant.project().equals(project)));
    }

    public boolean mayRead(String project) {
        return grants.stream().anyMatch(grant -> grant.has(Role.READ) && grant.covers(project));
    }

    /** The empty name alone if it may read all. */
    public List<String> readableProjects() {
        return mayRead("")
                ? List.of("")
                : grants.stream()
                        .filter(grant -> grant.has(Role.READ))
                        .map(Api.Grant::project)
                        .toList();
    }
}
