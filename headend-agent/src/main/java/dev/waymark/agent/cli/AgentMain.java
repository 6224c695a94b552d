package dev.waymark.agent.cli;

import dev.waymark.agent.DryRun;
import dev.waymark.agent.Forwarding;
import dev.waymark.agent.HeadendAgent;
import dev.waymark.agent.linux.LinuxForwarding;
import dev.waymark.api.WaymarkException;
import dev.waymark.api.json.Text;
import java.util.List;

/** The entry point of waymark-agent.jar. The agent's threads run until a signal ends the JVM. */
public final class AgentMain {
    private static final int CANNOT_START = 1;
    private static final int USAGE = 2;
    private static final int INTERNAL = 70;

    private AgentMain() {}

    public static void main(String[] args) {
        List<String> arguments = List.of(args);
        if (arguments.contains("--help") || arguments.contains("-h")) {
            System.out.println(Options.HELP);
            return;
        }
        // An agent that has lost a thread would look alive and protect nothing.
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, failure) -> exit(INTERNAL, thread.getName() + " failed: " + failure));
        try {
            start(Options.parse(arguments, System.getenv()));
        } catch (IllegalArgumentException e) {
            exit(USAGE, e.getMessage() + "; see --help");
        } catch (WaymarkException e) {
            exit(CANNOT_START, e.getMessage());
        }
    }

    private static void start(Options options) {
        HeadendAgent.checkAddress(options.controller());
        Forwarding forwarding = options.dryRun()
                ? new DryRun(System.out::println, options.msd())
                : LinuxForwarding.open(options.stateFolder(), System.out::println);
        HeadendAgent.start(options.controller(), options.transport(), options.node(), forwarding, System.err::println);
    }

    private static void exit(int status, String message) {
        System.err.println("waymark-agent: " + Text.printable(message));
        System.exit(status);
    }
}
