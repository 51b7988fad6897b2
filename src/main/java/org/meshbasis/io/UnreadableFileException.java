package org.meshbasis.io;

import org.meshbasis.io.reading.Lines;

/** A structure file that cannot be used, and why. */
public final class UnreadableFileException extends RuntimeException {

    private final int line;
    private final boolean tooLarge;

    private final boolean namesItsFile;
    private String curlHint = "";
    private boolean isMismatch;

    private UnreadableFileException(String message, int line, boolean tooLarge, boolean namesItsFile) {
        super(message, null, false, false);
        this.namesItsFile = namesItsFile;
        this.line = line;
        this.tooLarge = tooLarge;
    }

    public static UnreadableFileException because(String cause) {
        return new UnreadableFileException(cause, 0, false, false);
    }

    public static UnreadableFileException at(int line, String cause) {
        return new UnreadableFileException(line == 0 ? cause : "At line " + line + ": " + cause, line, false, false);
    }

    static UnreadableFileException mismatch(String cause) {
        UnreadableFileException refusal = because(cause);
        refusal.isMismatch = true;
        return refusal;
    }

    public static UnreadableFileException damaged() {
        return because("The upload or its gzip data is damaged or cut short.");
    }

    /** With the name of the file, unless it has that of an included one already. */
    public UnreadableFileException in(String file) {
        String name = Lines.quoted(file.substring(file.lastIndexOf('/') + 1));
        return namesItsFile ? this : new UnreadableFileException(name + ": " + getMessage(), line, tooLarge, true);
    }

    UnreadableFileException withCurlHint(String hint) {
        curlHint = " " + hint;
        return this;
    }

    /** The message, with what someone should know who has posted the file as a request's whole body. */
    public String messageForCurl() {
        return getMessage() + curlHint;
    }

    public static UnreadableFileException tooLarge(String cause) {
        return new UnreadableFileException(cause, 0, true, false);
    }

    /** From 1; 0 if no one line is at fault. */
    public int line() {
        return line;
    }

    public boolean isTooLarge() {
        return tooLarge;
    }

    /** Whether the topology is of another system than the coordinates. */
    public boolean isMismatch() {
        return isMismatch;
    }
}
