package org.meshbasis.optimize;

/** The two inner loops of the optimiser. */
final class Vectors {

    private Vectors() {}

    /** sum += factor·term, from that index on. */
    static void add(double[] sum, double factor, double[] term, int from) {
        for (int j = from; j < sum.length; j++) {
            sum[j] += factor * term[j];
        }
    }

    static double dot(double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        int j = 0;
        for (; j + 1 < a.length; j += 2) {
            even += a[j] * b[j];
            odd += a[j + 1] * b[j + 1];
        }
        return even + odd + (j < a.length ? a[j] * b[j] : 0);
    }
}
