package org.meshbasis.differential;

import java.util.List;
import java.util.SplittableRandom;

/** The choices of one input. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    /** Both ends included. */
    int from(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    /** With three decimals, as an input would have it. */
    double between(double least, double most) {
        return Math.round(1000 * random.nextDouble(least, most)) / 1000.0;
    }

    <T> T of(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String of(String... choices) {
        return of(List.of(choices));
    }

    /** The lines, or mostly nothing. */
    String rarely(int count, String lines) {
        return oneIn(count) ? lines + "\n" : "";
    }
}
