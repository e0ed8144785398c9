#include "app/report/csv_table.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace froblins::app::report {
namespace {

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// Whether exactly three digits follow `at`, as they do a separator of thousands.
bool startsGroup(std::string_view cell, std::size_t at) {
    const std::string_view rest = cell.substr(at);
    return std::ranges::find_if_not(rest, isDigit) - rest.begin() == 3;
}

std::optional<double> finite(std::optional<double> number) {
    return number && std::isfinite(*number) ? number : std::nullopt;
}

} // namespace

void splitCells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
    cells.clear();
    bool isQuoted = false;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= line.size(); ++at) {
        if (at == line.size() || (line[at] == separator && !isQuoted)) {
            std::string_view cell = line.substr(start, at - start);
            if (!cell.empty() && !(isDigit(cell.front()) && isDigit(cell.back()))) {
                cell = trimmed(cell);
                const bool hasQuotes = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
                cell = hasQuotes ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
            }
            cells.push_back(cell);
            start = at + 1;
        } else if (line[at] == '"') {
            isQuoted = !isQuoted;
        }
    }
}

char decimalMarkOf(std::span<const std::string_view> cells) {
    char likely = '.';
    for (const std::string_view cell : cells) {
        if (const std::size_t last = cell.find_last_of(".,"); last != std::string_view::npos) {
            likely = cell[last];
            if (!startsGroup(cell, last + 1) || cell.starts_with('0')) {
                break;
            }
        }
    }
    return likely;
}

std::optional<double> parseCellNumber(std::string_view cell, char decimalMark) {
    if (const std::optional<double> plain = decimalMark == '.' ? finite(parseDecimal(cell)) : std::nullopt) {
        return plain;
    }
    std::string digits;
    bool isFraction = false;
    for (std::size_t at = 0; at < cell.size(); ++at) {
        const char letter = cell[at];
        const bool isWide = static_cast<unsigned char>(letter) >= 0x80; // as a no-break space is
        if (letter == decimalMark) {
            digits += '.';
            isFraction = true;
        } else if (cell.substr(at).starts_with("\u2212")) { // a true minus sign
            digits += '-';
            at += 2;
        } else if (!isWide && std::string_view(".,' ").find(letter) == std::string_view::npos) {
            digits += letter;
        } else if (const bool goesOn = isWide && at + 1 < cell.size() && !isDigit(cell[at + 1]);
                   digits.empty() || isFraction || (!goesOn && !startsGroup(cell, at + 1))) {
            return std::nullopt;
        }
    }
    return finite(parseDecimal(digits));
}

} // namespace froblins::app::report
