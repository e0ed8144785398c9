#pragma once

#include <string>
#include <vector>

#include "app/window/input.hpp"

namespace froblins::app {

class Controls;

/// Does what a key stands for; an unbound key does nothing.
void pressKey(Controls& controls, const KeyPress& key);

struct KeyHelp {
    std::string keys;
    std::string help;
};

struct KeySection {
    std::string title;
    std::vector<KeyHelp> rows;
};

/// What F1 and --help list.
std::vector<KeySection> keyHelp();

} // namespace froblins::app
