package dev.waymark.lab.gobgp;

/**
 * A BGP-LS neighbour in gobgpd's configuration. One in gobgpd's own AS is a client of its route reflector.
 *
 * @param port where gobgpd connects to it; 0 to wait for it
 * @param password for TCP MD5; empty for none
 * @param restartSeconds gobgpd's graceful restart time; 0 for no graceful restart, and then it sends no End-of-RIB
 */
public record Neighbour(String address, long as, int port, String password, int restartSeconds) {
    public static Neighbour at(String address) {
        return new Neighbour(address, Gobgpd.AS, 0, "", 0);
    }

    public Neighbour inAs(long number) {
        return new Neighbour(address, number, port, password, restartSeconds);
    }

    public Neighbour listeningOn(int number) {
        return new Neighbour(address, as, number, password, restartSeconds);
    }

    public Neighbour withPassword(String key) {
        return new Neighbour(address, as, port, key, restartSeconds);
    }

    public Neighbour withGracefulRestart(int seconds) {
        return new Neighbour(address, as, port, password, seconds);
    }

    String toml() {
        return """
                [[neighbors]]
                config = { neighbor-address = "%s", peer-as = %d, auth-password = "%s" }
                transport.config = { passive-mode = %b, remote-port = %d, local-address = "%s" }
                timers.config = { connect-retry = 1 }
                route-reflector.config = { route-reflector-client = %b }
                graceful-restart.config = { enabled = %b, restart-time = %d }
                [[neighbors.afi-safis]]
                config = { afi-safi-name = "ls" }
                mp-graceful-restart.config = { enabled = %b }
                """.formatted(
                        address,
                        as,
                        password,
                        port == 0,
                        port,
                        address.contains(":") ? Gobgpd.ADDRESS_V6 : Gobgpd.ADDRESS,
                        as == Gobgpd.AS,
                        restartSeconds > 0,
                        restartSeconds,
                        restartSeconds > 0);
    }
}
