// Threads that work as the solver's ranks. The caller's own thread is the first of them.

#ifndef MESHBASIS_TEAM_H
#define MESHBASIS_TEAM_H

#include "barrier.h"
#include "meshbasis_ranks.h"

#include <functional>
#include <memory>
#include <thread>

namespace meshbasis {

class Team {
public:
    // A forked process has none of the threads, so it must leave its copy of the team alone.
    struct Dismiss {
        void operator()(Team *) const;
    };

    using Owner = std::unique_ptr<Team, Dismiss>;

    // Throws std::system_error if a thread cannot start.
    explicit Team(int count);
    ~Team();

    bool is_inherited() const;

    Threads &member(int rank);

    // Returns when all ranks have done the work. If one throws, the others stop at their next meeting, and the
    // exception of the lowest rank is thrown here.
    void run(const std::function<void(int rank)> &);

private:
    class Member;

    const long process;
    Barrier gate, meeting;
    std::vector<std::unique_ptr<Member>> members;
    std::vector<std::thread> others;
    std::vector<const void *> shown[2];
    const std::function<void(int)> *work = nullptr;

    void serve(int rank);
    void work_as(int rank);
    void end_threads();
};

}

#endif
