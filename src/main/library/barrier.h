// A place where threads wait for one another, and from which they can be sent away.

#ifndef MESHBASIS_BARRIER_H
#define MESHBASIS_BARRIER_H

#include <atomic>
#include <condition_variable>
#include <mutex>

namespace meshbasis {

class Barrier {
public:
    explicit Barrier(int threads) : threads(threads) { }

    // Returns false if it was broken before all had come.
    bool wait();

    void break_up();

    // Nobody may be waiting.
    void mend();

private:
    const int threads;
    std::atomic<int> arrived{0}, asleep{0};
    std::atomic<unsigned> round{0};
    std::atomic<bool> is_broken{false};
    std::mutex guard;
    std::condition_variable changed;

    void wake();
};

}

#endif
