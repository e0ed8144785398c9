#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "render/frame/settings.hpp"

namespace froblins::app {

/// All that a user can set while the demo runs.
struct Settings : render::Settings {
    bool vsync = true;

    bool operator==(const Settings&) const = default;
};

enum class SettingGroup { Tessellation, Crowd, Picture };

/// A row of the one table that drives flags, keys, the panel, `compare` and the summary.
/// Every value travels as a double, which holds each member's type exactly.
struct Setting {
    struct Choice {
        std::string_view name;
        double value = 0.0;
    };
    struct Range {
        double min = 0.0;
        double max = 0.0;
        bool whole = false;
    };
    struct Member {
        double (*get)(const Settings&) = nullptr;
        void (*set)(Settings&, double) = nullptr;
    };

    std::string_view name;
    SettingGroup group = SettingGroup::Picture;
    Member member;
    std::vector<Choice> choices; ///< Empty for a number within `range`
    Range range;
    std::string_view keys; ///< One key steps forward, and back with Ctrl; two keys step down and up
    std::string_view help;

    /// Throws InputError, naming the values allowed.
    double parse(std::string_view text) const;
    std::string text(const Settings& settings) const;
    /// "off|on", or "1 to 32".
    std::string allowed() const;
    /// Moves to the next choice, wrapping round, or to the next whole number, stopping at the range's end.
    void step(Settings& settings, int direction) const;
};

std::span<const Setting> settingsTable();

/// Throws InputError if there is no such setting.
const Setting& findSetting(std::string_view name);

/// What the user asked for: a preset, and explicit values that win over it.
struct SettingsRequest {
    struct Assignment {
        const Setting* setting = nullptr;
        double value = 0.0;
    };

    std::optional<render::Quality> quality; ///< Nothing for `auto`
    std::vector<Assignment> assignments;

    /// Takes any setting's name, or "quality". Throws InputError for an unknown name or value.
    void assign(std::string_view name, std::string_view value);
    /// Takes a list such as "tess=fixed,tess-level=8", or "default" to change nothing.
    void assignList(std::string_view list);

    bool names(std::string_view name) const;
    /// Only the explicit values.
    void applyTo(Settings& settings) const;
    Settings resolve(render::Quality automatic) const;
};

std::string_view qualityName(render::Quality quality);

} // namespace froblins::app
