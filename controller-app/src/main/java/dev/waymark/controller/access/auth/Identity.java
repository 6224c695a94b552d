package dev.waymark.controller.access.auth;

import dev.waymark.api.WaymarkException;
import dev.waymark.api.v1.Failure;
import dev.waymark.controller.access.Caller;
import dev.waymark.controller.access.Role;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;

/** Who a credential stands for. It does not hold the credential. */
public final class Identity extends AbstractAuthenticationToken {
    private static final long serialVersionUID = 1L;

    /** Where no authentication is configured, and on calls that are open to all. */
    static final Identity ANONYMOUS = new Identity("anonymous", Role.ADMIN, "", Optional::empty);

    private final String name;
    private final Role role;
    private final String node;
    private final transient Supplier<Optional<String>> lapse;

    /** The last says why the credential no longer holds, if so. It must not block. */
    Identity(String name, Role role, String node, Supplier<Optional<String>> lapse) {
        super(List.of());
        this.name = name;
        this.role = role;
        this.node = node;
        this.lapse = lapse;
    }

    public Caller at(String address) {
        return new Caller(name, role, address);
    }

    /** The one router that a headend may speak for. */
    public Optional<String> node() {
        return role == Role.HEADEND ? Optional.of(node) : Optional.empty();
    }

    Role role() {
        return role;
    }

    Optional<WaymarkException> lapse() {
        return lapse.get().map(Identity::invalid);
    }

    /** This, if it still holds. */
    public Identity checked() {
        Optional<WaymarkException> lapsed = lapse();
        if (lapsed.isPresent()) {
            throw lapsed.get();
        }
        return this;
    }

    static WaymarkException invalid(String reason) {
        return new WaymarkException(Failure.Code.UNAUTHENTICATED, reason);
    }

    @Override
    public boolean isAuthenticated() {
        return !name.equals(ANONYMOUS.name);
    }

    @Override
    public Object getPrincipal() {
        return name;
    }

    @Override
    public @Nullable Object getCredentials() {
        return null;
    }
}
