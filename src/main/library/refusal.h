// What the library throws where its caller gets a code and a message.

#ifndef MESHBASIS_REFUSAL_H
#define MESHBASIS_REFUSAL_H

#include "meshbasis/ewald.h"

#include <locale>
#include <sstream>
#include <stdexcept>

namespace meshbasis {

struct Refusal : std::runtime_error {
    const int code;

    Refusal(int code, const std::string &message) : std::runtime_error(message), code(code) { }
};

template <class... Parts> [[noreturn]] void refuse_as(int code, const Parts &...parts)
{
    std::ostringstream message;
    message.imbue(std::locale::classic());
    (void) std::initializer_list<int>{(message << parts, 0)...};
    throw Refusal(code, message.str());
}

template <class... Parts> [[noreturn]] void refuse(const Parts &...parts)
{
    refuse_as(MESHBASIS_EWALD_BAD_INPUT, parts...);
}

}

#endif
