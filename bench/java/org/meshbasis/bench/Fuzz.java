package org.meshbasis.bench;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.meshbasis.io.FileFormat;
import org.meshbasis.testing.Mutations;

/** Feeds each structure reader damaged files for a while, and stops at the first fault. */
public final class Fuzz {

    private Fuzz() {}

    /** Takes the seconds for each format; 120 by default. */
    public static void main(String[] args) {
        long seconds = args.length > 0 ? Long.parseLong(args[0]) : 120;
        for (FileFormat format : FileFormat.values()) {
            long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
            Map<Boolean, Long> accepted = LongStream.iterate(0, seed -> System.nanoTime() < end, seed -> seed + 1)
                    .boxed()
                    .collect(
                            Collectors.partitioningBy(seed -> Mutations.survives(format, seed), Collectors.counting()));
            System.out.printf(
                    "%s: %d files read, %d refused, no fault%n", format, accepted.get(true), accepted.get(false));
        }
    }
}
