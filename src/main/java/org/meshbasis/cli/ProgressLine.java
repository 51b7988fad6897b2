package org.meshbasis.cli;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;

/** Shows on a terminal how far the work is, once it has taken long enough for a person to wonder. */
final class ProgressLine implements DoubleConsumer, AutoCloseable {
    private static final long PATIENCE_NANOS = 700_000_000;
    private static final int WIDTH = 30;

    private final PrintWriter terminal;
    private final long start = System.nanoTime();
    private String shown = "";

    ProgressLine(PrintWriter terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(double share) {
        if (System.nanoTime() - start > PATIENCE_NANOS) {
            int filled = (int) (share * WIDTH);
            show("[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%");
        }
    }

    private void show(String line) {
        if (!line.equals(shown)) {
            terminal.print("\r" + " ".repeat(shown.length()) + "\r" + line);
            terminal.flush();
            shown = line;
        }
    }

    @Override
    public void close() {
        show("");
    }
}
