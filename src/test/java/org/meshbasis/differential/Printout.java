package org.meshbasis.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Every number in a log's tables, in its lines that begin with BETWEEN, and in a custom dump. */
record Printout(List<Value> values) {
    /** @param place where to find it, for a message */
    record Value(String place, Quantity quantity, int step, double number) {}

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    static Printout of(String log, String dump) {
        Printout printout = new Printout(new ArrayList<>());
        printout.readLog(log);
        printout.readDump(dump);
        return printout;
    }

    private static String[] words(String line) {
        return BLANKS.split(line.strip(), -1);
    }

    private void addRow(String place, String[] headings, List<Quantity> quantities, int step, String[] numbers) {
        for (int i = 0; i < headings.length; i++) {
            double number = numbers[i].contains("n") ? Double.NaN : Double.parseDouble(numbers[i]);
            values.add(new Value(headings[i] + place, quantities.get(i), step, number));
        }
    }

    private static List<Quantity> quantities(String[] headings) {
        return Arrays.stream(headings).map(Quantity::of).toList();
    }

    private void readLog(String log) {
        String[] headings = {};
        int table = 0;
        int step = 0;
        for (String line : log.lines().toList()) {
            String[] words = words(line);
            if (words[0].equals("Step")) {
                headings = words;
                table++;
            } else if (words[0].equals("Loop")) {
                headings = new String[0];
            } else if (words[0].equals("BETWEEN")) {
                values.add(new Value(line, Quantity.of("c_" + words[1]), step, Double.parseDouble(words[2])));
            } else if (words.length == headings.length && words[0].matches("\\d+")) {
                step = Integer.parseInt(words[0]);
                addRow(" at step " + step + " of run " + table, headings, quantities(headings), step, words);
            }
        }
    }

    private void readDump(String dump) {
        String[] frames = dump.split("ITEM: TIMESTEP\n", -1);
        for (int frame = 1; frame < frames.length; frame++) {
            List<String> lines = frames[frame].lines().toList();
            int step = Integer.parseInt(lines.get(0));
            String[] headings = words(lines.get(7).replace("ITEM: ATOMS", ""));
            List<Quantity> quantities = quantities(headings);
            for (String line : lines.subList(8, lines.size())) {
                String[] numbers = words(line);
                addRow(" of atom " + numbers[0] + " in frame " + frame, headings, quantities, step, numbers);
            }
        }
    }
}
