// The far end of Scripts.java. Standard input brings scripts, each a count of bytes and the inputs for some edges.
// Standard output returns what each script observed, in one piece.
#pragma once

#include <csignal>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <vector>

#include "clock.h"

constexpr int SECONDS_TO_FINISH = 5;

using Words = std::vector<uint64_t>;

template <typename... Pin>
void set(const uint8_t*& next, Pin&... pins) {
    ((std::memcpy(&pins, next, sizeof pins), next += sizeof pins), ...);
}

// Takes what performs one edge of a script, and moves past it.
inline int serve(void (*perform)(Vtop& top, const uint8_t*& next, Words& observed)) {
    // After Ctrl-C the host still compares the cycles under way. The alarm ends a design that is in an endless loop.
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { alarm(SECONDS_TO_FINISH); });
    FILE* results = claim_output();

    const auto top = power_up();
    std::vector<uint8_t> script;
    Words observed;
    for (uint64_t count; std::fread(&count, sizeof count, 1, stdin) == 1;) {
        script.resize(count);
        if (std::fread(script.data(), 1, count, stdin) != count) return 1;
        observed.clear();
        for (const uint8_t* next = script.data(); next != script.data() + count;) perform(*top, next, observed);
        std::fwrite(observed.data(), sizeof(uint64_t), observed.size(), results);
        std::fflush(results);
    }
    return 0;
}
