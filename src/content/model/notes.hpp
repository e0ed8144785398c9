#pragma once

#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "core/files.hpp"
#include "core/log.hpp"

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

    /// Also logs it, so that a user who never runs `inspect` learns of it.
    void warn(std::string_view topic, const Path& file, const std::string& text) {
        log::warning("{}: {}", file.string(), text);
        add(topic, "{}", text);
    }

    const std::vector<Note>& all() const { return notes_; }

private:
    std::vector<Note> notes_;
};

} // namespace froblins::content
