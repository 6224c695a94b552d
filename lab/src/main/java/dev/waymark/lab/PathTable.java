package dev.waymark.lab;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the path benchmarks and prints the table of docs/performance.md. Given topology files, it times those instead. */
public final class PathTable {
    /**
     * @param seconds of measuring
     * @param target the most that the ratio of medians should be
     */
    private record Row(
            String network,
            Workload workload,
            int heapGb,
            int seconds,
            @Nullable Double target) {}

    private static final int WARM_UP_SECONDS = 8;
    private static final double LEAST_GRPC_RATIO = 0.5;

    private static final List<Row> GENERATED = List.of(
            new Row("1000", Workload.TE, 2, 4, 0.5),
            new Row("1000", Workload.DELAY, 2, 4, 0.5),
            new Row("1000", Workload.TE_EXCLUDING, 2, 4, 1.5),
            new Row("1000", Workload.DELAY_EXCLUDING, 2, 4, 1.5),
            new Row("1000", Workload.DELAY_BOUND, 2, 4, 5.0),
            new Row("1000", Workload.FOUR_SEGMENTS, 2, 4, 10.0),
            new Row("1000", Workload.NEW_TOPOLOGY, 2, 4, 10.0),
            new Row("10000", Workload.TE, 2, 10, 5.0),
            new Row("10000", Workload.DELAY, 2, 10, 5.0),
            new Row("50000", Workload.TE, 4, 35, 10.0),
            new Row("50000", Workload.DELAY, 4, 35, 10.0));

    private PathTable() {}

    public static void main(String[] files) throws RunnerException {
        System.out.println(
                "| Network | Request | Pairs | Median, ms | 99th percentile, ms | JGraphT's median, ms | Ratio | Target | Not proved optimal |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        for (String file : files) {
            print(new Row(file, Workload.DELAY, 2, 3, null));
        }
        if (files.length == 0) {
            for (Row row : GENERATED) {
                print(row);
            }
            printGrpc();
        }
    }

    private static void print(Row row) throws RunnerException {
        RunResult result = new Runner(options(PathBenchmark.class.getName())
                        .param("network", row.network)
                        .param("workload", row.workload.name())
                        .jvmArgs("-Xms" + row.heapGb + "g", "-Xmx" + row.heapGb + "g")
                        .warmupTime(TimeValue.seconds(WARM_UP_SECONDS))
                        .measurementTime(TimeValue.seconds(row.seconds))
                        .build())
                .runSingle();
        double ratio = counter(result, "medianMs") / counter(result, "baselineMedianMs");
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %,.0f | %.3f | %.2f | %.3f | %.2f | %s | %.2f%% |%n",
                new File(row.network).getName(),
                row.workload.description(),
                counter(result, "pairs"),
                counter(result, "medianMs"),
                counter(result, "p99Ms"),
                counter(result, "baselineMedianMs"),
                ratio,
                row.target == null ? "none" : verdict(row.target, ratio <= row.target),
                100 * counter(result, "notProvedOptimal") / counter(result, "pairs"));
    }

    private static void printGrpc() throws RunnerException {
        RunResult result = new Runner(options(GrpcBenchmark.class.getName()).build()).runSingle();
        System.out.printf(
                "%n| gRPC callers | Paths a second | Empty calls a second | Ratio | Target |%n|---|---|---|---|---|%n");
        printRates(1, counter(result, "pathsFromOne"), counter(result, "emptyFromOne"));
        printRates(GrpcBenchmark.SEVERAL, counter(result, "pathsFromSeveral"), counter(result, "emptyFromSeveral"));
    }

    private static void printRates(int callers, double paths, double empty) {
        System.out.printf(
                Locale.ROOT,
                "| %d | %,.0f | %,.0f | %.2f | %s |%n",
                callers,
                paths,
                empty,
                paths / empty,
                verdict(LEAST_GRPC_RATIO, paths / empty >= LEAST_GRPC_RATIO));
    }

    private static ChainedOptionsBuilder options(String benchmark) {
        return new OptionsBuilder().include(benchmark).shouldFailOnError(true).verbosity(VerboseMode.SILENT);
    }

    private static double counter(RunResult result, String name) {
        return Objects.requireNonNull(result.getSecondaryResults().get(name)).getScore();
    }

    private static String verdict(double target, boolean met) {
        return target + (met ? ", met" : ", **missed**");
    }
}
