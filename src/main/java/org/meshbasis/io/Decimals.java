package org.meshbasis.io;

import java.util.Locale;
import tools.jackson.core.io.NumberOutput;

/** Numbers as text, the same on every JDK and in every locale. */
public final class Decimals {

    private Decimals() {}

    /** The shortest text that reads back as this number. {@link Double#toString} changed its digits in JDK 19. */
    public static String exact(double number) {
        return NumberOutput.toString(number, true);
    }

    /** Three significant digits, for a message. */
    public static String rough(double number) {
        return String.format(Locale.ROOT, "%.3g", number);
    }
}
