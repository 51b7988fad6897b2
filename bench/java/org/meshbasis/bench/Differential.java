package org.meshbasis.bench;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.meshbasis.differential.Trial;
import org.meshbasis.testing.Lammps;

/** Generated inputs with and without -sf meshbasis. Even seeds go to the recent LAMMPS, and odd ones to that of 2022. */
public final class Differential {
    private Differential() {}

    /** Takes the number of inputs, the first seed, and numbers of ranks. It exits with 1 if any input differs. */
    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 2000;
        long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
        List<String> ranks = args.length > 2 ? List.of(args).subList(2, args.length) : List.of("1", "3");
        long differing = 0;
        for (String word : ranks) {
            differing += sweep(LongStream.range(first, first + count), Integer.parseInt(word));
        }
        System.exit(differing == 0 ? 0 : 1);
    }

    private static long sweep(LongStream seeds, int ranks) {
        List<Trial.Outcome> outcomes = (ranks == 1 ? seeds.parallel() : seeds)
                .mapToObj(seed -> {
                    Lammps.Version version = seed % 2 == 0 ? Lammps.Version.RECENT : Lammps.Version.DROP_IN;
                    Trial.Outcome outcome = new Trial(version, ranks, seed).outcome();
                    if (!outcome.difference().isEmpty()) {
                        System.out.println(outcome.difference());
                    }
                    return outcome;
                })
                .toList();
        List<String> verdicts = outcomes.stream()
                .flatMap(outcome -> outcome.verdicts().stream())
                .toList();
        long differing = count(outcomes, outcome -> !outcome.difference().isEmpty());
        System.out.printf(
                "On %d ranks: %d inputs, of which %d differ, %d do not run in stock LAMMPS, and %d needed a converged run."
                        + " Of their %d runs, %d had the split and %d the vector loop.%n",
                ranks,
                outcomes.size(),
                differing,
                count(outcomes, Trial.Outcome::isRefused),
                count(outcomes, Trial.Outcome::wasArbitrated),
                verdicts.size(),
                count(verdicts, line -> line.startsWith("Meshbasis: optimal split")),
                count(verdicts, line -> line.contains(" pair loop in ")));
        return differing;
    }

    private static <T> long count(List<T> all, Predicate<T> test) {
        return all.stream().filter(test).count();
    }
}
