#include "content/toml_reader.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "content/coordinates.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// A dotted key nests as deeply as its line is long, and the parser frees nested tables by recursion.
constexpr std::size_t kMaxLineBytes = 16384;

bool endsInExtension(std::string_view text) {
    const std::string name = lowerCase(trimmed(text));
    const std::size_t dot = name.find_last_not_of("abcdefghijklmnopqrstuvwxyz0123456789");
    return dot != std::string::npos && name[dot] == '.' && name.size() - dot >= 4 && name.size() - dot <= 6;
}

bool startsWithUnicodeEscape(std::string_view text) {
    return text.starts_with("\\u") && text.find_first_not_of("0123456789abcdefABCDEF", 2) >= 6;
}

/// TOML reads the backslash of "maps\town.map" as an escape. In a quoted file name, it is taken as a separator.
std::string withForwardSlashes(std::string line) {
    std::size_t open = line.find('"');
    while (open != std::string::npos) {
        const std::size_t close = line.find('"', open + 1);
        if (close == std::string::npos) {
            break;
        }
        const std::string_view quoted = std::string_view(line).substr(open + 1, close - open - 1);
        for (std::size_t i = endsInExtension(quoted) ? 0 : quoted.size(); i < quoted.size(); ++i) {
            if (quoted.substr(i).starts_with("\\\\")) {
                ++i;
            } else if (quoted[i] == '\\' && !startsWithUnicodeEscape(quoted.substr(i))) {
                line[open + 1 + i] = '/';
            }
        }
        open = line.find('"', close + 1);
    }
    return line;
}

toml::table parse(const Path& file) {
    const std::string saved = readTextFile(file, kMaxTomlFileBytes);
    std::string text;
    for (std::size_t start = 0, line = 1; start < saved.size(); ++line) {
        const std::size_t end = std::min(saved.find('\n', start), saved.size());
        if (end - start > kMaxLineBytes) {
            throw InputError("{}:{}: the line is longer than {} bytes; break it up", file.string(), line,
                             kMaxLineBytes);
        }
        text += withForwardSlashes(saved.substr(start, end - start)) + '\n';
        start = end + 1;
    }
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        throw InputError("{}:{}: not valid TOML: {}", file.string(), error.source().begin.line, error.description());
    }
}

std::string adviceFor(std::string_view unknown, std::span<const std::string_view> keys) {
    if (const std::optional<std::string_view> nearest = closeMatch(unknown, keys)) {
        return fmt::format("did you mean \"{}\"?", *nearest);
    }
    return "its keys are " + quotedList(std::vector<std::string>(keys.begin(), keys.end()));
}

} // namespace

struct TomlTable::Source {
    std::shared_ptr<const toml::table> document;
    const toml::table* table = nullptr;
    Path file;
    std::string name; ///< For messages

    const toml::node* find(std::string_view key) const {
        for (const auto& [spelling, value] : *table) {
            if (lowerCase(spelling.str()) == key) {
                return &value;
            }
        }
        return nullptr;
    }

    [[noreturn]] void fail(const toml::node& at, std::string_view problem) const {
        throw InputError("{}:{}: {} {}", file.string(), std::max(at.source().begin.line, 1U), name, problem);
    }

    double number(const toml::node& node, std::string_view key, double low, double high) const {
        if (!node.is_number()) {
            fail(node, fmt::format("needs a number for \"{}\"{}", key, node.is_string() ? ", without quotes" : ""));
        }
        const double value = node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.ref<double>();
        const double rounded = std::abs(value) < 1e7 ? static_cast<float>(value) : value;
        if (std::isnan(value) || rounded < low || rounded > high) {
            fail(node, fmt::format("has {} for \"{}\", but it must be from {:.7g} to {:.7g}", value, key, low, high));
        }
        return value;
    }

    template <int N>
    glm::vec<N, double> numbers(const toml::node& node, std::string_view key, NumberRange range) const {
        const toml::array* array = node.as_array();
        if (array == nullptr || array->size() != N) {
            fail(node, fmt::format("needs {} numbers in brackets for \"{}\"{}", N, key,
                                   array == nullptr ? "" : fmt::format(", but has {}", array->size())));
        }
        glm::vec<N, double> values{};
        for (int i = 0; i < N; ++i) {
            values[i] = number((*array)[i], key, range.low, range.high);
        }
        return values;
    }

    std::string text(const toml::node& node, std::string_view key) const {
        const std::string_view value = trimmed(node.value_or(std::string_view()));
        if (value.empty()) {
            fail(node, fmt::format("needs a name in quotes for \"{}\"", key));
        }
        return std::string(value);
    }

    Path referencedFile(const toml::node& node, std::string_view key) const {
        const std::string reference = text(node, key);
        const std::optional<Path> found = findReferencedFile(file.parent_path(), reference);
        if (!found) {
            fail(node, fmt::format("names \"{}\" for \"{}\", but there is no such file; paths start from the folder "
                                   "of this file{}",
                                   reference, key, nearestFileAdvice(file.parent_path() / reference)));
        }
        return *found;
    }

    /// An array's elements, a lone value, or nothing.
    std::vector<const toml::node*> elements(std::string_view key) const {
        std::vector<const toml::node*> nodes;
        if (const toml::node* node = find(key); node != nullptr && node->is_array()) {
            for (const toml::node& element : *node->as_array()) {
                nodes.push_back(&element);
            }
        } else if (node != nullptr) {
            nodes.push_back(node);
        }
        return nodes;
    }
};

TomlTable::TomlTable(Source source) : source_(std::make_shared<const Source>(std::move(source))) {}

TomlTable TomlTable::read(const Path& file) {
    const auto document = std::make_shared<const toml::table>(parse(file));
    return TomlTable({document, document.get(), file, "the file"});
}

void TomlTable::allowKeys(std::span<const std::string_view> keys) const {
    std::set<std::string> seen;
    for (const auto& [spelling, value] : *source_->table) {
        const std::string key = lowerCase(spelling.str());
        if (std::ranges::find(keys, key) == keys.end()) {
            source_->fail(value, fmt::format("has the unknown key \"{}\"; {}", spelling.str(), adviceFor(key, keys)));
        }
        if (!seen.insert(key).second) {
            source_->fail(value, fmt::format("spells \"{}\" in two letter cases; keep to one", key));
        }
    }
}

void TomlTable::requireKeys(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
        if (!has(key)) {
            fail(key, fmt::format("lacks \"{}\"", key));
        }
    }
}

bool TomlTable::has(std::string_view key) const {
    return source_->find(key) != nullptr;
}

bool TomlTable::hasText(std::string_view key) const {
    const toml::node* node = source_->find(key);
    return node != nullptr && node->is_string();
}

bool TomlTable::hasTable(std::string_view key) const {
    const toml::node* node = source_->find(key);
    return node != nullptr && node->is_table();
}

std::vector<std::string> TomlTable::keys() const {
    std::vector<std::string> keys;
    for (const auto& [spelling, value] : *source_->table) {
        keys.push_back(lowerCase(spelling.str()));
    }
    return keys;
}

std::optional<float> TomlTable::number(std::string_view key, NumberRange range) const {
    if (const toml::node* node = source_->find(key)) {
        return static_cast<float>(source_->number(*node, key, range.low, range.high));
    }
    return std::nullopt;
}

std::optional<std::uint32_t> TomlTable::wholeNumber(std::string_view key, std::uint32_t highest,
                                                    std::uint32_t lowest) const {
    if (const toml::node* node = source_->find(key)) {
        const double value = source_->number(*node, key, lowest, highest);
        if (value != std::floor(value)) {
            fail(key, fmt::format("has {} for \"{}\", but it must be a whole number", value, key));
        }
        return static_cast<std::uint32_t>(value);
    }
    return std::nullopt;
}

template <int N>
std::optional<glm::vec<N, float>> TomlTable::numbers(std::string_view key, NumberRange range) const {
    const toml::node* node = source_->find(key);
    return node != nullptr ? std::optional(glm::vec<N, float>(source_->numbers<N>(*node, key, range))) : std::nullopt;
}

template std::optional<vec2> TomlTable::numbers<2>(std::string_view, NumberRange) const;
template std::optional<vec3> TomlTable::numbers<3>(std::string_view, NumberRange) const;
template std::optional<vec4> TomlTable::numbers<4>(std::string_view, NumberRange) const;

template <int N>
std::optional<glm::vec<N, double>> TomlTable::coordinates(std::string_view key) const {
    const toml::node* node = source_->find(key);
    return node != nullptr ? std::optional(source_->numbers<N>(*node, key, {-kMaxCoordinate, kMaxCoordinate}))
                           : std::nullopt;
}

template std::optional<dvec2> TomlTable::coordinates<2>(std::string_view) const;
template std::optional<glm::dvec3> TomlTable::coordinates<3>(std::string_view) const;
template std::optional<glm::dvec4> TomlTable::coordinates<4>(std::string_view) const;

std::vector<dvec2> TomlTable::points(std::string_view key) const {
    std::vector<dvec2> result;
    for (const toml::node* node : source_->elements(key)) {
        if (!node->is_array()) {
            source_->fail(*node, fmt::format("needs a list of points, such as [[1, 2], [3, 4]], for \"{}\"", key));
        }
        result.push_back(source_->numbers<2>(*node, key, {-kMaxCoordinate, kMaxCoordinate}));
    }
    return result;
}

std::optional<std::string> TomlTable::text(std::string_view key) const {
    const toml::node* node = source_->find(key);
    return node != nullptr ? std::optional(source_->text(*node, key)) : std::nullopt;
}

std::vector<std::string> TomlTable::texts(std::string_view key) const {
    std::vector<std::string> result;
    for (const toml::node* node : source_->elements(key)) {
        result.push_back(source_->text(*node, key));
    }
    return result;
}

std::optional<bool> TomlTable::boolean(std::string_view key) const {
    const toml::node* node = source_->find(key);
    if (node != nullptr && !node->is_boolean()) {
        fail(key, fmt::format("needs true or false, without quotes, for \"{}\"", key));
    }
    return node != nullptr ? std::optional(node->ref<bool>()) : std::nullopt;
}

Path TomlTable::file(std::string_view key) const {
    const toml::node* node = source_->find(key);
    return node != nullptr ? source_->referencedFile(*node, key) : Path();
}

std::vector<Path> TomlTable::files(std::string_view key) const {
    std::vector<Path> result;
    for (const toml::node* node : source_->elements(key)) {
        result.push_back(source_->referencedFile(*node, key));
    }
    return result;
}

std::optional<TomlTable> TomlTable::table(std::string_view key) const {
    const std::vector<TomlTable> found = tables(key, 1);
    return found.empty() ? std::nullopt : std::optional(found.front());
}

std::vector<TomlTable> TomlTable::tables(std::string_view key, std::size_t most) const {
    std::vector<TomlTable> result;
    for (const toml::node* node : source_->elements(key)) {
        if (!node->is_table()) {
            source_->fail(*node, fmt::format("needs a table for \"{0}\", headed {1}{0}{2}", key, most == 1 ? "[" : "[[",
                                             most == 1 ? "]" : "]]"));
        }
        if (result.size() == most) {
            source_->fail(*node, fmt::format("has too many \"{}\" tables; the limit is {}", key, most));
        }
        const std::string name = most == 1 ? fmt::format("[{}]", key) : fmt::format("{} {}", key, result.size() + 1);
        result.push_back(TomlTable({source_->document, node->as_table(), source_->file, name}));
    }
    return result;
}

void TomlTable::fail(std::string_view key, std::string_view problem) const {
    const toml::node* node = source_->find(key);
    source_->fail(node != nullptr ? *node : *source_->table, problem);
}

} // namespace froblins::content
