package org.meshbasis.io.reading;

import tools.jackson.core.io.NumberInput;

/** Reads numbers strictly: none of Java's NaN, hexadecimal or type suffixes. */
public final class Numbers {

    private static final int LONGEST = 64;

    private Numbers() {}

    /** NaN unless the text is a finite decimal number. */
    public static double decimal(String text) {
        boolean plausible = !text.isEmpty() && text.length() <= LONGEST;
        for (int i = 0; plausible && i < text.length(); i++) {
            char c = text.charAt(i);
            plausible = (c >= '0' && c <= '9') || "+-.eEdD".indexOf(c) >= 0;
        }
        try {
            double value =
                    plausible ? NumberInput.parseDouble(text.replace('d', 'e').replace('D', 'e'), true) : Double.NaN;
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }

    /** Whether the text is digits alone, give or take a sign and the space around them. */
    public static boolean isWhole(String text) {
        String bare = text.strip();
        return !Double.isNaN(decimal(bare)) && bare.chars().allMatch(c -> c <= '9' && c != '.');
    }
}
