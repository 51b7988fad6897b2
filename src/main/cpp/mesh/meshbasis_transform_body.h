// The fast Fourier transform of a real mesh. Each lane of a vector has a line of its own, so that no butterfly needs a
// shuffle. The stages are Stockham's, which keep the natural order (Van Loan, Computational Frameworks for the Fast
// Fourier Transform, section 2.4).

#ifndef MESHBASIS_TRANSFORM_BODY_H
#define MESHBASIS_TRANSFORM_BODY_H

#include "meshbasis_lanes.h"
#include "meshbasis_mesh_loops.h"

namespace meshbasis {
namespace {

    template <class S> struct Fourier {
        using Real = typename S::Real;
        using V = typename S::V;
        static constexpr int LANES = S::COUNT;

        struct Complex {
            V re, im;

            MESHBASIS_INLINED Complex operator+(Complex other) const
            {
                return {re + other.re, im + other.im};
            }

            MESHBASIS_INLINED Complex operator-(Complex other) const
            {
                return {re - other.re, im - other.im};
            }

            MESHBASIS_INLINED Complex operator*(double factor) const
            {
                return {re * Real(factor), im * Real(factor)};
            }

            MESHBASIS_INLINED Complex times_i() const
            {
                return {-im, re};
            }

            MESHBASIS_INLINED Complex conjugate() const
            {
                return {re, -im};
            }
        };

        // A vector of lines.
        struct Points {
            Real *re, *im;
            long stride;

            MESHBASIS_INLINED Complex operator[](long n) const
            {
                return {S::load(re + n * stride), S::load(im + n * stride)};
            }

            MESHBASIS_INLINED void set(long n, Complex value) const
            {
                S::store(re + n * stride, value.re);
                S::store(im + n * stride, value.im);
            }

            // With the two parts exchanged before and after, the forward transform is the backward one.
            MESHBASIS_INLINED Points mirrored() const
            {
                return {im, re, stride};
            }
        };

        static MESHBASIS_INLINED void butterfly(Complex (&)[1]) { }

        static MESHBASIS_INLINED void butterfly(Complex (&x)[2])
        {
            const Complex difference = x[0] - x[1];
            x[0] = x[0] + x[1];
            x[1] = difference;
        }

        static MESHBASIS_INLINED void butterfly(Complex (&x)[3])
        {
            const Complex sum = x[1] + x[2], even = x[0] - sum * 0.5,
                          odd = (x[1] - x[2]).times_i() * 0.86602540378443865;
            x[0] = x[0] + sum;
            x[1] = even - odd;
            x[2] = even + odd;
        }

        static MESHBASIS_INLINED void butterfly(Complex (&x)[4])
        {
            const Complex a = x[0] + x[2], b = x[0] - x[2], c = x[1] + x[3], d = (x[1] - x[3]).times_i();
            x[0] = a + c;
            x[1] = b - d;
            x[2] = a - c;
            x[3] = b + d;
        }

        static MESHBASIS_INLINED void butterfly(Complex (&x)[5])
        {
            // These are of a fifth and of two fifths of a turn.
            constexpr double COS[] = {0.30901699437494742, -0.80901699437494742};
            constexpr double SIN[] = {0.95105651629515357, 0.58778525229247313};
            const Complex a = x[1] + x[4], b = x[2] + x[3], c = (x[1] - x[4]).times_i(), d = (x[2] - x[3]).times_i();
            const Complex near = x[0] + a * COS[0] + b * COS[1], far = x[0] + a * COS[1] + b * COS[0];
            const Complex near_odd = c * SIN[0] + d * SIN[1], far_odd = c * SIN[1] - d * SIN[0];
            x[0] = x[0] + a + b;
            x[1] = near - near_odd;
            x[2] = far - far_odd;
            x[3] = far + far_odd;
            x[4] = near + near_odd;
        }

        // done is the product of the earlier stages' radices, and left that of the later ones'.
        template <int RADIX> static void stage(const Real *turns, long done, long left, Points from, Points to)
        {
            for (long j = 0; j < left; j++)
                for (long k = 0; k < done; k++) {
                    Complex x[RADIX];
                    MESHBASIS_UNROLLED for (int a = 0; a < RADIX; a++) x[a] = from[k + done * (j + left * a)];
                    butterfly(x);
                    if (j > 0)
                        MESHBASIS_UNROLLED for (int b = 1; b < RADIX; b++)
                        {
                            const Real *turn = turns + 2 * done * j * b;
                            x[b] = {x[b].re * turn[0] - x[b].im * turn[1], x[b].re * turn[1] + x[b].im * turn[0]};
                        }
                    MESHBASIS_UNROLLED for (int b = 0; b < RADIX; b++) to.set(k + done * (RADIX * j + b), x[b]);
                }
        }

        // One of the three vectors of lines in the scratch. The stages take turns with the last two.
        static Points spare(const TransformJob<Real> &job, const Line<Real> &line, int which)
        {
            Real *start = job.scratch + 2 * job.part + 2L * which * LANES * line.padded;
            return {start, start + LANES, 2 * LANES};
        }

        static void transform(const TransformJob<Real> &job, const Line<Real> &line, Points from, Points to)
        {
            void (*const stages[])(const Real *, long, long, Points, Points) = {
                nullptr, stage<1>, stage<2>, stage<3>, stage<4>, stage<5>};
            int done = 1, left = line.size;
            for (int n = 0; n < line.stages; done *= line.radices[n++]) {
                const Points next = n + 1 == line.stages ? to : spare(job, line, 1 + n % 2);
                stages[line.radices[n]](line.turns, done, left /= line.radices[n], from, next);
                from = next;
            }
        }

        // Transforms a plane across its rows, and then along them. Rows and lanes have then changed places.
        static void transform_plane(
            const TransformJob<Real> &job, const Line<Real> &across, const Line<Real> &along, Points from, Points to)
        {
            const Points column = spare(job, across, 0);
            for (int n = across.size; n < across.padded; n++)
                column.set(n, {V{}, V{}});
            for (long lane = 0; lane < along.padded; lane += LANES) {
                transform(job, across, {from.re + lane, from.im + lane, along.padded}, column);
                for (int part = 0; part < 2; part++)
                    for (long row = 0; row < across.padded; row += LANES) {
                        V square[LANES];
                        MESHBASIS_UNROLLED for (int n = 0; n < LANES; n++) square[n] =
                            S::load(column.re + part * LANES + (row + n) * column.stride);
                        S::transpose(square);
                        Real *corner = job.scratch + part * job.part + lane * across.padded + row;
                        MESHBASIS_UNROLLED for (long n = 0; n < LANES; n++)
                            S::store(corner + n * across.padded, square[n]);
                    }
            }
            for (long lane = 0; lane < across.padded; lane += LANES)
                transform(job, along, {job.scratch + lane, job.scratch + job.part + lane, across.padded},
                    {to.re + lane, to.im + lane, across.padded});
        }

        // Along z two real lines go through one complex transform, and symmetry then tells them apart. A last vector
        // without a partner goes with itself.
        template <bool IS_FORWARD>
        static void transform_heights(const TransformJob<Real> &job, Real *values, int share, int shares)
        {
            const Line<Real> &line = job.lines[2];
            const Points both = spare(job, line, 0);
            const long length = 1L * job.lines[0].padded * job.lines[1].size;
            const auto start = [&](int n) { return (length + 2 * LANES - 1) / (2 * LANES) * n / shares * 2 * LANES; };
            for (long at = start(share), end = start(share + 1); at < end; at += 2 * LANES) {
                Real *first = values + at, *second = at + LANES < length ? first + LANES : first;
                const Points heights = {first, second, job.part};
                const Points a = {first, first + job.part, 2 * job.part}, b = {second, second + job.part, 2 * job.part};
                if (IS_FORWARD)
                    transform(job, line, heights, both);
                for (int k = 0; 2 * k <= line.size; k++) {
                    const int opposite = k == 0 ? 0 : line.size - k;
                    if (IS_FORWARD) {
                        const Complex mirror = both[opposite].conjugate();
                        a.set(k, (both[k] + mirror) * 0.5);
                        b.set(k, (mirror - both[k]).times_i() * 0.5);
                    } else if (k == opposite) {
                        both.set(k, {a[k].re, b[k].re});
                    } else {
                        const Complex of_first = a[k], of_second = b[k].times_i();
                        both.set(k, of_first + of_second);
                        both.set(opposite, (of_first - of_second).conjugate());
                    }
                }
                if (!IS_FORWARD)
                    transform(job, line, both.mirrored(), heights.mirrored());
            }
        }

        template <bool IS_FORWARD>
        static void transform_planes(const TransformJob<Real> &job, Real *from, Real *to, int planes)
        {
            for (long at = 0; at < 2 * planes * job.part; at += 2 * job.part) {
                const Points before = {from + at, from + at + job.part, 0}, after = {to + at, to + at + job.part, 0};
                transform_plane(job, job.lines[IS_FORWARD], job.lines[!IS_FORWARD],
                    IS_FORWARD ? before : before.mirrored(), IS_FORWARD ? after : after.mirrored());
            }
        }
    };

}
}

#endif
