#pragma once

#include <fmt/core.h>

#include <string>
#include <type_traits>

namespace froblins::app::report {

/// Markup. Only markup() makes it, so any other text that goes into a page is escaped on the way.
class Html {
public:
    Html() = default;

    Html& operator+=(const Html& more) {
        text_ += more.text_;
        return *this;
    }
    const std::string& text() const { return text_; }
    bool empty() const { return text_.empty(); }

    /// Formats as fmt does. Numbers and Html go in as they are, and all else as text.
    template <std::size_t Length, typename... Args>
    friend Html markup(const char (&format)[Length], const Args&... args);

private:
    template <typename Value>
    static decltype(auto) safe(const Value& value) {
        if constexpr (std::is_same_v<Value, Html>) {
            return value.text();
        } else if constexpr (std::is_arithmetic_v<Value>) {
            return value;
        } else {
            return escaped(value);
        }
    }
    static std::string escaped(std::string_view text);

    std::string text_;
};

template <std::size_t Length, typename... Args>
Html markup(const char (&format)[Length], const Args&... args) {
    Html html;
    html.text_ = fmt::format(fmt::runtime(format), Html::safe(args)...);
    return html;
}

} // namespace froblins::app::report
