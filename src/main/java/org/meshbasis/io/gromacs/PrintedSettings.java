package org.meshbasis.io.gromacs;

import org.meshbasis.io.reading.Keywords;
import org.meshbasis.io.reading.Lines;

/** The settings of a tpr file as gmx dump and mdrun's log print them: the mdp file's names, with deeper lines for groups and modules. */
final class PrintedSettings {
    final Keywords keywords = new Keywords();

    private int outermost = -1;
    private String module = "";

    void readLine(String line, Lines lines) {
        String bare = line.strip();
        int depth = line.length() - line.stripLeading().length();
        if (bare.startsWith("energygrp-flags")) {
            boolean isSet = bare.substring(bare.indexOf(':') + 1).chars().anyMatch(digit -> digit > '0');
            keywords.put("energygrp-excl", isSet ? "yes" : "", lines);
        } else if (bare.endsWith(":")) {
            module = bare.substring(0, bare.length() - 1);
        } else if (bare.contains("=") && !bare.contains("[")) {
            // Rows of matrices and of groups grow with the system, and none of them is needed.
            outermost = outermost < 0 ? depth : outermost;
            if (bare.matches("(active|backend)\\s*=.*")) {
                GromacsSettings.put(module + "-" + bare, keywords, lines);
            } else if (depth <= outermost) {
                GromacsSettings.put(bare, keywords, lines);
            }
        }
    }
}
