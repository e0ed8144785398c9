#pragma once

#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

namespace froblins::content {

/// What the importer assumed or changed, in words for the user.
class Notes {
public:
    struct Note {
        std::string topic;
        std::string text;
    };

    template <typename... Args>
    void add(std::string_view topic, fmt::format_string<Args...> format, Args&&... args) {
        notes_.push_back({std::string(topic), fmt::format(format, std::forward<Args>(args)...)});
    }

    const std::vector<Note>& all() const { return notes_; }

private:
    std::vector<Note> notes_;
};

} // namespace froblins::content
