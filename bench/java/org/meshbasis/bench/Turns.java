package org.meshbasis.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meshbasis.testing.Lammps;
import org.meshbasis.testing.Tools;

/** Times ways to run an input as they take turns, so that all meet the same disturbances. */
final class Turns {
    static final int ROUNDS = 5;

    /** A round of stock LAMMPS holds about three builds of its lists. */
    static final int STOCK_STEPS = 27;

    static final int OUR_STEPS = 100;

    /** One way to run an input. */
    record Way(String name, Lammps runner, String input, int steps) {}

    /** Its time of a step in ms in each round, and what its process needed. */
    record Timed(Way way, List<Double> steps, double setUpSeconds, double megabytes) {
        double step() {
            return Pages.median(steps);
        }

        List<Double> gainsOver(Timed other) {
            return IntStream.range(0, steps.size())
                    .mapToObj(round -> other.steps.get(round) / steps.get(round))
                    .toList();
        }

        String gainOver(Timed other, String format) {
            return (format + " (%s)").formatted(Pages.median(gainsOver(other)), Pages.range(gainsOver(other), format));
        }

        String gainOver(Timed other) {
            return gainOver(other, "%.1f");
        }
    }

    private Turns() {}

    /** Each way has a process of its own. Its set-up is the time of a first short run outside the steps. */
    static List<Timed> take(List<Way> ways, int rounds) {
        List<LammpsSession> sessions = new ArrayList<>();
        try {
            List<Timed> all = new ArrayList<>();
            for (Way way : ways) {
                LammpsSession session = new LammpsSession(way.runner(), way.input());
                sessions.add(session);
                long start = System.nanoTime();
                double loop = session.time("", 10).step() / 100;
                all.add(new Timed(way, new ArrayList<>(), Tools.secondsSince(start) - loop, 0));
            }
            for (int turn = 0; turn < rounds * ways.size(); turn++) {
                Timed next = all.get(turn % ways.size());
                next.steps.add(sessions.get(turn % ways.size())
                        .time("", next.way.steps() + " pre no")
                        .step());
            }
            return IntStream.range(0, ways.size())
                    .mapToObj(i -> new Timed(
                            ways.get(i),
                            all.get(i).steps,
                            all.get(i).setUpSeconds,
                            sessions.get(i).peakMegabytes()))
                    .toList();
        } finally {
            sessions.forEach(LammpsSession::close);
        }
    }

    /** The same with a new process for each turn, because an idle rank of MPI keeps a core busy. */
    static List<Timed> takeApart(List<Way> ways, int rounds) {
        List<Timed> first =
                ways.stream().map(way -> take(List.of(way), 1).get(0)).toList();
        for (int round = 1; round < rounds; round++) {
            first.forEach(
                    timed -> timed.steps.add(take(List.of(timed.way), 1).get(0).step()));
        }
        return first;
    }
}
