#include "thread_ranks.h"

#include <condition_variable>
#include <mutex>
#include <stdexcept>
#include <thread>

using namespace meshbasis;

namespace {

// Where the ranks show one another their data.
class Board {
public:
    explicit Board(int ranks) : shown(ranks) { }

    std::vector<const void *> shown;

    void wait_for_all()
    {
        std::unique_lock<std::mutex> lock(guard);
        const size_t round = arrivals++ / shown.size();
        changed.notify_all();
        changed.wait(lock, [&] { return arrivals / shown.size() > round; });
    }

private:
    std::mutex guard;
    std::condition_variable changed;
    size_t arrivals = 0;
};

class ThreadRanks final : public Ranks {
public:
    ThreadRanks(Board &board, int rank) : board(board), rank(rank) { }

    int count() const override
    {
        return static_cast<int>(board.shown.size());
    }

    int own() const override
    {
        return rank;
    }

    void sum(double *values, size_t length) override
    {
        add_up(values, length);
    }

    void sum(float *values, size_t length) override
    {
        add_up(values, length);
    }

    void exchange(const Letters &sent, Letters &received) override
    {
        read_all(sent, [&](int from, const Letters &letters) {
            if (received[from].size() != letters[rank].size())
                throw std::logic_error("a letter has another length than its receiver expects");
            received[from] = letters[rank];
        });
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
        add_up(all.data(), all.size());
        for (int axis = 0, stride = 1; axis < 3; stride *= mesh[axis++])
            all = along(all, stride, mesh[axis], is_forward ? -1 : 1);
        for (int n = 0; n < points(block.size); n++)
            values[n] = all[in_mesh(n)];
    }

private:
    Board &board;
    const int rank;

    template <class Data, class Read> void read_all(const Data &own, Read read)
    {
        board.shown[rank] = &own;
        board.wait_for_all();
        for (int from = 0; from < count(); from++)
            read(from, *static_cast<const Data *>(board.shown[from]));
        board.wait_for_all();
    }

    template <class Number> void add_up(Number *values, size_t length)
    {
        const std::vector<Number> own(values, values + length);
        std::fill_n(values, length, Number());
        read_all(own, [&](int, const std::vector<Number> &theirs) {
            std::transform(theirs.begin(), theirs.end(), values, values, std::plus<Number>());
        });
    }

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

void on_ranks(int count, const std::function<void(Ranks &)> &work)
{
    Board board(count);
    const auto as_rank = [&](int rank) {
        ThreadRanks ranks(board, rank);
        work(ranks);
    };
    std::vector<std::thread> others;
    for (int rank = 1; rank < count; rank++)
        others.emplace_back(as_rank, rank);
    as_rank(0);
    for (std::thread &other : others)
        other.join();
}
