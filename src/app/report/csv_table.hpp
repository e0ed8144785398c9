#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

/// CSV as the demo writes it, and as spreadsheets save it again.
namespace froblins::app::report {

/// Splits a line into cells, without their quotes and their outer blanks. No cell of ours holds a quote.
void splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells);

/// The decimal mark, a point or a comma, that these cells of fractional numbers use.
char decimalMarkOf(std::span<const std::string_view> cells);

/// A finite number, whose thousands may be set apart by the other mark, by spaces or by apostrophes.
std::optional<double> parseCellNumber(std::string_view cell, char decimalMark);

} // namespace froblins::app::report
