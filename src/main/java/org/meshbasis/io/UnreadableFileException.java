package org.meshbasis.io;

/** A structure file that cannot be used, and why. */
public final class UnreadableFileException extends RuntimeException {

    private final int line;
    private final boolean tooLarge;

    private UnreadableFileException(String cause, int line, boolean tooLarge) {
        super(line == 0 ? cause : "At line " + line + ": " + cause, null, false, false);
        this.line = line;
        this.tooLarge = tooLarge;
    }

    static UnreadableFileException because(String cause) {
        return new UnreadableFileException(cause, 0, false);
    }

    static UnreadableFileException at(int line, String cause) {
        return new UnreadableFileException(cause, line, false);
    }

    public static UnreadableFileException tooLarge(String cause) {
        return new UnreadableFileException(cause, 0, true);
    }

    /** From 1; 0 if no one line is at fault. */
    public int line() {
        return line;
    }

    public boolean isTooLarge() {
        return tooLarge;
    }
}
