#include "thread_ranks.h"

#include "team.h"

#include <stdexcept>

using namespace meshbasis;

namespace {

class Apart final : public Processes {
public:
    explicit Apart(Threads &threads) : threads(threads) { }

    int count() const override
    {
        return threads.count();
    }

    int own() const override
    {
        return threads.own();
    }

    void sum(double *values, size_t length) override
    {
        threads.sum(values, length);
    }

    void sum(float *values, size_t length) override
    {
        threads.sum(values, length);
    }

    void exchange(const Letters &sent, Letters &received) override
    {
        const std::vector<const void *> &all = threads.show(&sent);
        bool fits = true;
        for (int from = 0; from < count(); from++) {
            const std::vector<double> &letter = (*static_cast<const Letters *>(all[from]))[own()];
            fits &= received[from].size() == letter.size();
            received[from] = letter;
        }
        threads.wait();
        if (!fits)
            throw std::logic_error("a letter has another length than its receiver expects");
    }

    void transform(const Mesh &mesh, const Block &block, std::complex<double> *values, bool is_forward) override
    {
        std::vector<std::complex<double>> all(static_cast<size_t>(points(mesh)));
        const auto in_mesh = [&](int n) {
            const int x = n % block.size[0], y = n / block.size[0] % block.size[1],
                      z = n / block.size[0] / block.size[1];
            return block.low[0] + x + mesh[0] * (block.low[1] + y + mesh[1] * (block.low[2] + z));
        };
        for (int n = 0; n < points(block.size); n++)
            all[in_mesh(n)] = values[n];
        sum(reinterpret_cast<double *>(all.data()), 2 * all.size());
        for (int axis = 0, stride = 1; axis < 3; stride *= mesh[axis++])
            all = along(all, stride, mesh[axis], is_forward ? -1 : 1);
        for (int n = 0; n < points(block.size); n++)
            values[n] = all[in_mesh(n)];
    }

private:
    Threads &threads;

    static std::vector<std::complex<double>> along(
        const std::vector<std::complex<double>> &all, int stride, int size, int sign)
    {
        std::vector<std::complex<double>> turns, waves(all.size());
        for (int n = 0; n < size; n++)
            turns.push_back(std::polar(1.0, sign * 2 * M_PI * n / size));
        for (int n = 0; n < static_cast<int>(all.size()); n++)
            for (int other = 0, index = n / stride % size; other < size; other++)
                waves[n] += all[n + (other - index) * stride] * turns[index * other % size];
        return waves;
    }
};

}

void on_threads(int count, const std::function<void(Threads &)> &work)
{
    Team team(count);
    team.run([&](int rank) { work(team.member(rank)); });
}

void on_ranks(int count, const std::function<void(Processes &)> &work)
{
    on_threads(count, [&](Threads &threads) {
        Apart ranks(threads);
        work(ranks);
    });
}
