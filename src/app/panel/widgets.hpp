#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "app/panel/theme.hpp"

/// The few widgets that the panel is built from. All show their text as it is, whatever characters it holds.
namespace froblins::app::widgets {

void text(std::string_view text, ImU32 color = theme::kText);
/// On the line of the previous item, against the right edge.
void textAtRight(std::string_view words, ImU32 color = theme::kText);
void heading(std::string_view words);
/// For the previous item.
void tooltip(std::string_view words);

/// Button `index` of a grid with `columns` equal columns, gold when `lit`. Returns whether it was clicked.
bool gridButton(std::string_view label, bool lit, std::size_t index, std::size_t columns);

/// Writes a label, and makes the next item fill the rest of its line.
void label(std::string_view words);

/// "1,048,576".
std::string grouped(std::uint64_t number);

} // namespace froblins::app::widgets
