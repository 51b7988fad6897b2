#include "barrier.h"

#include <chrono>
#include <thread>

using namespace meshbasis;

namespace {

// Waking a thread takes as long as a small sum does, so it first looks so many times, and then yields for a while.
constexpr int LOOKS = 2000;
constexpr std::chrono::microseconds WAKEFUL(1000);

}

bool Barrier::wait()
{
    const unsigned mine = round;
    if (++arrived == threads) {
        arrived = 0;
        round++;
        wake();
        return true;
    }
    const auto is_over = [&] { return round != mine || is_broken; };
    for (int look = 0; look < LOOKS && !is_over(); look++) { }
    if (!is_over()) {
        const auto bedtime = std::chrono::steady_clock::now() + WAKEFUL;
        while (!is_over() && std::chrono::steady_clock::now() < bedtime)
            std::this_thread::yield();
    }
    if (!is_over()) {
        std::unique_lock<std::mutex> lock(guard);
        asleep++;
        changed.wait(lock, is_over);
        asleep--;
    }
    return round != mine;
}

void Barrier::wake()
{
    if (asleep == 0)
        return;
    const std::lock_guard<std::mutex> lock(guard);
    changed.notify_all();
}

void Barrier::break_up()
{
    is_broken = true;
    wake();
}

void Barrier::mend()
{
    arrived = 0;
    is_broken = false;
}
