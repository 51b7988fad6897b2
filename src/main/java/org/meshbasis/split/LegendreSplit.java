package org.meshbasis.split;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.meshbasis.charge.StructureFactor;
import org.meshbasis.window.Prolate;
import org.meshbasis.window.SphericalBessel;

/**
 * A split that ends at its cutoff. With t = r/cutoff, a charge is smeared by the even density χ(t) = Σ aₖP₂ₖ(t) on
 * [−1, 1], with a₀ = ½, and the short-range potential is (1 − Φ(t))/r with Φ(t) = 2∫₀ᵗχ. `docs/method.md` derives the rest.
 */
public final class LegendreSplit implements Splitting {
    /** In units of 1/cutoff. With χ(1) = 0, γ² falls as m⁻⁴, so this leaves under 1% of what lies beyond any mesh's band. */
    private static final double REACH = 60;

    /** Below this phase γ is its series to round-off, and the recurrence for the Bessel functions would overflow. */
    private static final double SMALL_PHASE = 1e-4;

    private final double cutoff;
    private final double[] legendre;

    /** @param legendre a₀, a₁, … */
    public LegendreSplit(double cutoff, double[] legendre) {
        this.cutoff = cutoff;
        this.legendre = legendre.clone();
    }

    /** The split of the ESP method (Liang, Lu, Barnett, Greengard and Jiang, 2025): χ is the prolate function of bandwidth c. */
    public static LegendreSplit prolate(double cutoff, double bandwidth) {
        double[] series = new Prolate(2, bandwidth / Math.PI).legendre();
        return new LegendreSplit(
                cutoff, Arrays.stream(series).map(a -> a / (2 * series[0])).toArray());
    }

    public LegendreSplit withCutoff(double other) {
        return new LegendreSplit(other, legendre);
    }

    public double[] legendre() {
        return legendre.clone();
    }

    /** √π χ(0): β·cutoff of the Gaussian with the same self energy. */
    public double betaCutoff() {
        return Math.sqrt(Math.PI) * density(0);
    }

    /** χ(t). */
    public double density(double t) {
        double[] p = polynomials(t);
        return IntStream.range(0, legendre.length)
                .mapToDouble(k -> legendre[k] * p[2 * k])
                .sum();
    }

    /** Φ(t), by ∫Pₙ = (Pₙ₊₁ − Pₙ₋₁)/(2n + 1) (DLMF 18.9.17 with 14.10). */
    private double enclosed(double t) {
        double[] p = polynomials(t);
        return IntStream.range(0, legendre.length)
                .mapToDouble(k -> 2 * legendre[k] * (p[2 * k + 1] - (k == 0 ? 0 : p[2 * k - 1])) / (4 * k + 1))
                .sum();
    }

    private double[] polynomials(double t) {
        double[] p = new double[2 * legendre.length];
        p[0] = 1;
        p[1] = t;
        for (int n = 1; n + 1 < p.length; n++) {
            p[n + 1] = ((2 * n + 1) * t * p[n] - n * p[n - 1]) / (n + 1);
        }
        return p;
    }

    /**
     * Φ(t)/t in ascending powers of w = 2t² − 1, so that the short-range potential is 1/r − E(w)/cutoff. In powers of t²
     * itself the coefficients would be thousands of times their sum, which single precision cannot bear.
     */
    public double[] energyPolynomial() {
        PolynomialFunction tSquared = new PolynomialFunction(new double[] {0.5, 0.5});
        PolynomialFunction even = constant(1);
        PolynomialFunction oddOverT = constant(0);
        PolynomialFunction sum = constant(0);
        for (int k = 0; k < legendre.length; k++) {
            int n = 2 * k;
            PolynomialFunction nextOdd = even.multiply(constant((2 * n + 1.0) / (n + 1)))
                    .subtract(oddOverT.multiply(constant(n / (n + 1.0))));
            sum = sum.add(nextOdd.subtract(oddOverT).multiply(constant(2 * legendre[k] / (2 * n + 1))));
            oddOverT = nextOdd;
            even = oddOverT.multiply(tSquared)
                    .multiply(constant((2 * n + 3.0) / (n + 2)))
                    .subtract(even.multiply(constant((n + 1.0) / (n + 2))));
        }
        return Arrays.copyOf(sum.getCoefficients(), legendre.length);
    }

    /** F = −4E′, so that the short-range force over r is 1/r³ − F(w)/cutoff³. */
    public double[] forcePolynomial() {
        double[] energy = energyPolynomial();
        return IntStream.range(1, energy.length)
                .mapToDouble(power -> -4 * power * energy[power])
                .toArray();
    }

    private static PolynomialFunction constant(double value) {
        return new PolynomialFunction(new double[] {value});
    }

    /** The transforms 2(−1)ᵏj₂ₖ(x) of the first P₂ₖ (DLMF 18.17.19), at the phase x = 2π·m·cutoff. */
    public static double[] transforms(int count, double phase) {
        double[] j = bessel(2 * count - 2, phase);
        double[] terms = new double[count];
        for (int k = 0; k < count; k++) {
            terms[k] = (k % 2 == 0 ? 2 : -2) * j[2 * k];
        }
        return terms;
    }

    private static double[] bessel(int order, double phase) {
        if (phase < SMALL_PHASE) {
            return Arrays.copyOf(new double[] {1 - phase * phase / 6, phase / 3, phase * phase / 15}, order + 1);
        }
        return SphericalBessel.upTo(order, phase, FastMath.sin(phase), FastMath.cos(phase));
    }

    @Override
    public double cutoff() {
        return cutoff;
    }

    @Override
    public double energy(double r) {
        return r >= cutoff ? 0 : (1 - enclosed(r / cutoff)) / r;
    }

    @Override
    public double force(double r) {
        return r >= cutoff ? 0 : (energy(r) + 2 * density(r / cutoff) / cutoff) / r;
    }

    @Override
    public double transform(double squared) {
        double[] terms = transforms(legendre.length, phase(squared));
        double sum = 0;
        for (int k = 0; k < terms.length; k++) {
            sum += legendre[k] * terms[k];
        }
        return sum;
    }

    /** By (2n + 1)jₙ′ = n·jₙ₋₁ − (n + 1)jₙ₊₁ (DLMF 10.51.1). */
    @Override
    public double transformSlope(double squared) {
        double phase = phase(squared);
        if (phase < SMALL_PHASE) {
            return -Math.PI * Math.PI * spread();
        }
        double[] j = bessel(2 * legendre.length - 1, phase);
        double sum = 0;
        for (int k = 0, n = 0; k < legendre.length; k++, n += 2) {
            sum += (k % 2 == 0 ? 2 : -2)
                    * legendre[k]
                    * ((n == 0 ? 0 : n * j[n - 1]) - (n + 1) * j[n + 1])
                    / (2 * n + 1);
        }
        return sum * phase / (2 * squared);
    }

    private double phase(double squared) {
        return 2 * Math.PI * cutoff * Math.sqrt(squared);
    }

    @Override
    public double reach() {
        return REACH / cutoff;
    }

    @Override
    public double selfEnergy() {
        return density(0) / cutoff;
    }

    /** 2·cutoff²·∫t²χ, where t² = (P₀ + 2P₂)/3. */
    @Override
    public double spread() {
        return 2 * cutoff * cutoff * (2 * legendre[0] / 3 + 4 * legendre[1] / 15);
    }

    @Override
    public double tail(@Nullable StructureFactor factor) {
        return 0;
    }
}
