#include "meshbasis_parted_transform.h"

using namespace meshbasis;

template <class Real>
PartedTransform<Real>::PartedTransform(Processes &ranks, const Mesh &mesh) : ranks(ranks), mesh(mesh)
{
    // Whole planes spare the FFT one exchange, so the rows are shared out only where the planes are too few.
    for (int along_z = 1; along_z <= std::min(ranks.count(), mesh[2]); along_z++)
        if (ranks.count() % along_z == 0)
            shares[2] = along_z;
    shares[1] = ranks.count() / shares[2];
    const long place[3] = {0, ranks.own() % shares[1], ranks.own() / shares[1]};
    for (int axis = 0; axis < 3; axis++) {
        block.low[axis] = static_cast<int>(place[axis] * mesh[axis] / shares[axis]);
        block.size[axis] = static_cast<int>((place[axis] + 1) * mesh[axis] / shares[axis]) - block.low[axis];
    }
    values.resize(static_cast<size_t>(points(block.size)));
    const long row = rounded_up(mesh[0], 4);
    this->layout = {{2, block.low[2], block.size[2]}, {1, block.low[1], block.size[1]}, {0, 0, mesh[0]}, row,
        row * block.size[1], false, true};
}

template <class Real> int PartedTransform<Real>::share_with(int axis, int index) const
{
    return static_cast<int>(((wrapped(index, mesh[axis]) + 1L) * shares[axis] - 1) / mesh[axis]);
}

template <class Real> void PartedTransform<Real>::learn_bricks(const Block &own)
{
    std::vector<double> numbers(6L * ranks.count(), 0.0);
    std::copy(own.low.begin(), own.low.end(), &numbers[6L * ranks.own()]);
    std::copy(own.size.begin(), own.size.end(), &numbers[6L * ranks.own() + 3]);
    ranks.sum(numbers.data(), numbers.size());
    bricks.resize(ranks.count());
    for (size_t n = 0; n < numbers.size(); n++)
        (n % 6 < 3 ? bricks[n / 6].low : bricks[n / 6].size)[n % 3] = static_cast<int>(numbers[n]);
}

// Calls visit(row of the brick, its place in a letter), and gives the letters their lengths.
template <class Real>
template <class Visit>
void PartedTransform<Real>::visit_brick(const Brick<Real> &brick, Visit visit)
{
    const Block &own = brick.block;
    std::vector<size_t> ends(ranks.count(), 0);
    of_brick.resize(ranks.count());
    for (int z = 0; z < own.size[2]; z++)
        for (int y = 0; y < own.size[1]; y++) {
            const int rank = share_with(2, own.low[2] + z) * shares[1] + share_with(1, own.low[1] + y);
            std::vector<double> &letter = of_brick[rank];
            letter.resize(std::max(letter.size(), ends[rank] += own.size[0]));
            visit(brick.row_at(y, z), &letter[ends[rank] - own.size[0]]);
        }
    for (int rank = 0; rank < ranks.count(); rank++)
        of_brick[rank].resize(ends[rank]);
}

// Calls visit(point of the block, its place in a letter) in the same order, and gives those letters their lengths.
template <class Real> template <class Visit> void PartedTransform<Real>::visit_block(Visit visit)
{
    of_block.resize(ranks.count());
    for (int rank = 0; rank < ranks.count(); rank++) {
        const Block &other = bricks[rank];
        std::vector<double> &letter = of_block[rank];
        const auto place = [&](int axis, int n) {
            const int within = wrapped(other.low[axis] + n, mesh[axis]) - block.low[axis];
            return within < block.size[axis] ? within : -1;
        };
        size_t end = 0;
        for (int z = 0; z < other.size[2]; z++)
            for (int y = 0; y < other.size[1] && place(2, z) >= 0; y++) {
                if (place(1, y) < 0)
                    continue;
                letter.resize(std::max(letter.size(), end += other.size[0]));
                std::complex<double> *row = &values[(1L * place(2, z) * block.size[1] + place(1, y)) * mesh[0]];
                double *copy = &letter[end - other.size[0]];
                visit_stretches(other, mesh[0], [&](int at, int index, int length) {
                    for (int n = 0; n < length; n++)
                        visit(row[index + n], copy[at + n]);
                });
            }
        letter.resize(end);
    }
}

// Calls visit(point of the block, real part, imaginary part).
template <class Real> template <class Visit> void PartedTransform<Real>::visit_waves(Real *waves, Visit visit)
{
    const WaveLayout &layout = this->layout;
    std::complex<double> *value = values.data();
    for (long z = 0; z < block.size[2]; z++)
        for (long y = 0; y < block.size[1]; y++) {
            Real *row = waves + 2 * z * layout.part + y * layout.row;
            for (int x = 0; x < mesh[0]; x++)
                visit(*value++, row[x], row[layout.part + x]);
        }
}

template <class Real> void PartedTransform<Real>::forward(const Brick<Real> &brick, Real *waves)
{
    learn_bricks(brick.block);
    visit_brick(brick, [&](const Real *row, double *copy) { std::copy_n(row, brick.block.size[0], copy); });
    visit_block([](std::complex<double> &, double &) {});
    ranks.exchange(of_brick, of_block);
    std::fill(values.begin(), values.end(), 0.0);
    visit_block([](std::complex<double> &point, double copy) { point += copy; });
    ranks.transform(mesh, block, values.data(), true);
    visit_waves(waves, [](std::complex<double> wave, Real &re, Real &im) {
        re = static_cast<Real>(wave.real());
        im = static_cast<Real>(wave.imag());
    });
}

template <class Real> void PartedTransform<Real>::backward(Real *waves, const Brick<Real> &brick)
{
    visit_waves(waves, [](std::complex<double> &wave, double re, double im) { wave = {re, im}; });
    ranks.transform(mesh, block, values.data(), false);
    visit_block([](std::complex<double> point, double &copy) { copy = point.real(); });
    ranks.exchange(of_block, of_brick);
    visit_brick(brick, [&](Real *row, const double *copy) { std::copy_n(copy, brick.block.size[0], row); });
}

template <class Real> size_t PartedTransform<Real>::bytes() const
{
    size_t numbers = 2 * values.capacity();
    for (const Processes::Letters *letters : {&of_brick, &of_block})
        for (const std::vector<double> &letter : *letters)
            numbers += letter.capacity();
    return numbers * sizeof(double);
}

template class meshbasis::PartedTransform<float>;
template class meshbasis::PartedTransform<double>;
