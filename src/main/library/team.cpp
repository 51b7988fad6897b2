#include "team.h"

#include <unistd.h>

using namespace meshbasis;

namespace {

// Ends the work of a rank when another has failed.
struct Abandoned { };

}

// A rank is never more than one meeting ahead of another, so two places that take turns are enough for what it shows.
class Team::Member final : public Threads {
public:
    std::exception_ptr failure;
    int turn = 0;

    Member(Team &team, int rank) : team(team), rank(rank) { }

    int count() const override
    {
        return static_cast<int>(team.members.size());
    }

    int own() const override
    {
        return rank;
    }

    const std::vector<const void *> &show(const void *data) override
    {
        turn = 1 - turn;
        team.shown[turn][rank] = data;
        if (!team.meeting.wait())
            throw Abandoned();
        return team.shown[turn];
    }

    void sum(double *values, size_t length) override
    {
        add_up(values, length);
    }

    void sum(float *values, size_t length) override
    {
        add_up(values, length);
    }

private:
    Team &team;
    const int rank;
    std::vector<double> terms[2];

    // Every rank adds in the same order, and so gets the same bits.
    template <class Real> void add_up(Real *values, size_t length)
    {
        std::vector<double> &own = terms[turn];
        own.assign(values, values + length);
        const std::vector<const void *> &all = show(own.data());
        for (size_t n = 0; n < length; n++) {
            double total = 0;
            for (const void *theirs : all)
                total += static_cast<const double *>(theirs)[n];
            values[n] = static_cast<Real>(total);
        }
    }
};

void Team::Dismiss::operator()(Team *team) const
{
    if (!team->is_inherited())
        delete team;
}

Team::Team(int count) : process(getpid()), gate(count), meeting(count)
{
    for (int rank = 0; rank < count; rank++)
        members.emplace_back(new Member(*this, rank));
    for (std::vector<const void *> &places : shown)
        places.resize(count);
    try {
        for (int rank = 1; rank < count; rank++)
            others.emplace_back(&Team::serve, this, rank);
    } catch (...) {
        end_threads();
        throw;
    }
}

Team::~Team()
{
    end_threads();
}

void Team::end_threads()
{
    gate.break_up();
    for (std::thread &other : others)
        other.join();
}

bool Team::is_inherited() const
{
    return !others.empty() && process != getpid();
}

Threads &Team::member(int rank)
{
    return *members[rank];
}

void Team::serve(int rank)
{
    while (gate.wait()) {
        work_as(rank);
        gate.wait();
    }
}

void Team::work_as(int rank)
{
    Member &member = *members[rank];
    member.failure = nullptr;
    member.turn = 0;
    try {
        (*work)(rank);
    } catch (const Abandoned &) {
    } catch (...) {
        member.failure = std::current_exception();
        meeting.break_up();
    }
}

void Team::run(const std::function<void(int)> &given)
{
    work = &given;
    meeting.mend();
    gate.wait();
    work_as(0);
    gate.wait();
    for (const std::unique_ptr<Member> &member : members)
        if (member->failure)
            std::rethrow_exception(member->failure);
}
