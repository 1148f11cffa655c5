// What every harness does with a Verilated model.
#pragma once

#include <unistd.h>

#include <cstdio>
#include <memory>

#include "Vtop.h"
#include "verilated.h"

// A model whose registers and RAM start with arbitrary contents, so that a missing reset shows.
inline std::unique_ptr<Vtop> power_up() {
    Verilated::randReset(2);
    Verilated::randSeed(1);
    return std::make_unique<Vtop>();
}

// Returns the real standard output. What a design prints goes to standard error, so that it cannot land among results.
inline FILE* claim_output() {
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    FILE* results = fdopen(dup(STDOUT_FILENO), "wb");
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return results;
}

// One rising edge.
inline void edge(Vtop& top) {
    top.clk = 0;
    top.eval();
    top.clk = 1;
    top.eval();
}
