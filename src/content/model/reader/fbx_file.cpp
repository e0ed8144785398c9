#include "content/model/reader/fbx_file.hpp"

#include <stb_image.h>

#include <algorithm>
#include <charconv>
#include <cstring>

#include "content/model/model.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kFbxMagic = "Kaydara FBX Binary";
constexpr std::size_t kFbxHeaderBytes = 27;
constexpr std::uint64_t kOldestFbxVersion = 7100;
constexpr std::uint64_t kFirstFbxVersionWith64BitOffsets = 7500;
constexpr int kMaxFbxDepth = 64;
constexpr std::string_view kFbxSpace = " \t\r\n\f\0"sv;

/// A binary file spells an object "name\0\1Class", and an ASCII file "Class::name".
constexpr std::string_view kBinaryClassSeparator = "\0\1"sv;

[[noreturn]] void refuseFbx(std::string_view cause) {
    throw InputError("the model is damaged or cut short: {}", cause);
}

void requireFbxVersion(std::uint64_t version) {
    if (version < kOldestFbxVersion) {
        throw InputError("the model is in an unsupported version of its format, FBX {}.{}; export it as FBX 2011 or "
                         "later",
                         version / 1000, version / 100 % 10);
    }
}

std::string_view takeBytes(std::string_view& rest, std::uint64_t count) {
    if (count > rest.size()) {
        refuseFbx("an FBX record runs past its end");
    }
    const std::string_view taken = rest.substr(0, count);
    rest.remove_prefix(count);
    return taken;
}

std::uint64_t takeWord(std::string_view& rest, std::size_t size) {
    std::uint64_t word = 0;
    std::memcpy(&word, takeBytes(rest, size).data(), size);
    return word;
}

std::string littleEndian(std::uint64_t word, std::size_t size) {
    return {reinterpret_cast<const char*>(&word), std::min(size, sizeof(word))};
}

template <typename T>
T storedNumber(std::string_view bytes) {
    T number{};
    std::memcpy(&number, bytes.data(), sizeof(T));
    return number;
}

/// Zero for a type that is not a binary number.
std::size_t sizeOfFbxNumber(char type) {
    const std::size_t index = "CZYIFDL"sv.find(type);
    return index == std::string_view::npos ? 0 : std::array<std::size_t, 7>{1, 1, 2, 4, 4, 8, 8}[index];
}

bool hasLengthPrefix(char type) {
    return type == FbxValue::kString || type == 'R';
}

FbxValue takeBinaryValue(std::string_view& rest) {
    const char type = takeBytes(rest, 1).front();
    if (const std::size_t size = sizeOfFbxNumber(type); size > 0) {
        return {type, takeBytes(rest, size)};
    }
    if (hasLengthPrefix(type)) {
        return {type, takeBytes(rest, takeWord(rest, 4))};
    }
    if ("bcifdl"sv.find(type) == std::string_view::npos) {
        refuseFbx("an FBX value has no known type");
    }
    std::string_view header = rest; // The count, the encoding and the stored size
    takeBytes(header, 8);
    return {type, takeBytes(rest, 12 + takeWord(header, 4))};
}

/// Reads records until an empty one, or the end of `rest`, which is part of `file`.
void parseBinaryScope(std::string_view file, std::string_view rest, std::size_t wordBytes, int depth,
                      FbxRecord& parent) {
    if (depth > kMaxFbxDepth) {
        refuseFbx("its FBX records are nested too deeply");
    }
    while (!rest.empty()) {
        const std::uint64_t end = takeWord(rest, wordBytes);
        if (end == 0) {
            return;
        }
        std::string_view body = takeBytes(rest, end - static_cast<std::uint64_t>(rest.data() - file.data()));
        const std::uint64_t valueCount = takeWord(body, wordBytes);
        takeWord(body, wordBytes); // The size of the values
        FbxRecord& record = parent.children.emplace_back();
        record.name = takeBytes(body, takeWord(body, 1));
        while (record.values.size() < valueCount) {
            record.values.push_back(takeBinaryValue(body));
        }
        record.hasScope = !body.empty();
        parseBinaryScope(file, body, wordBytes, depth + 1, record);
    }
}

/// Returns the text before `stop`, and takes that character too.
std::string_view takeUntil(std::string_view& rest, char stop) {
    const std::string_view taken = takeBytes(rest, rest.find(stop));
    rest.remove_prefix(1);
    return taken;
}

void skipAny(std::string_view& rest, std::string_view characters) {
    rest.remove_prefix(std::min(rest.find_first_not_of(characters), rest.size()));
}

/// Takes a string, a number or an array.
FbxValue takeAsciiValue(std::string_view& rest) {
    if (rest.front() == '"') {
        rest.remove_prefix(1);
        return {FbxValue::kString, takeUntil(rest, '"')};
    }
    if (rest.front() == '*') {
        takeUntil(rest, '{');
        const std::string_view array = takeUntil(rest, '}');
        return {FbxValue::kAsciiArray, array.substr(array.find(':') + 1)};
    }
    const std::size_t end = std::min(rest.find_first_of(" \t\r\n,:;{}\"", 1), rest.size());
    return {FbxValue::kAsciiNumber, takeBytes(rest, end)};
}

void parseAsciiScope(std::string_view& rest, int depth, FbxRecord& parent) {
    for (skipAny(rest, kFbxSpace); !rest.empty(); skipAny(rest, kFbxSpace)) {
        const char next = rest.front();
        if (next == ';') {
            rest.remove_prefix(std::min(rest.find_first_of("\r\n"), rest.size()));
        } else if (next == ',') {
            rest.remove_prefix(1);
        } else if (next == '}') {
            rest.remove_prefix(1);
            return;
        } else if (next == '{') {
            if (parent.children.empty() || depth == kMaxFbxDepth) {
                refuseFbx("its FBX records are wrongly nested");
            }
            rest.remove_prefix(1);
            parseAsciiScope(rest, depth + 1, parent.children.back());
        } else {
            const FbxValue value = takeAsciiValue(rest);
            skipAny(rest, " \t");
            if (rest.starts_with(':')) {
                rest.remove_prefix(1);
                parent.children.push_back({.name = value.bytes});
            } else if (!parent.children.empty()) {
                parent.children.back().values.push_back(value);
            }
        }
    }
    if (depth > 0) {
        refuseFbx("an FBX record is never closed");
    }
}

bool isModelObject(const FbxRecord& record) {
    return record.name == "Model" && record.value(1).type == FbxValue::kString;
}

void writeBinaryScope(const FbxRecord& parent, std::size_t wordBytes, std::string& out) {
    for (const FbxRecord& record : parent.children) {
        const std::size_t start = out.size();
        out += std::string(3 * wordBytes, '\0') + static_cast<char>(record.name.size()) + std::string(record.name);
        const std::size_t valuesStart = out.size();
        for (const FbxValue& value : record.values) {
            std::string_view bytes = value.bytes;
            std::string name;
            if (parent.name == "Objects" && isModelObject(record) && &value == &record.values[1]) {
                bytes = name = fmt::format("{}{}Model", record.value(0).integer(), kBinaryClassSeparator);
            }
            out += value.type == 'Z' ? 'C' : value.type; // Assimp knows only one of the two kinds of byte
            out += hasLengthPrefix(value.type) ? littleEndian(bytes.size(), 4) : "";
            out += bytes;
        }
        const std::size_t valueBytes = out.size() - valuesStart;
        if (record.hasScope) {
            writeBinaryScope(record, wordBytes, out);
        }
        out.replace(start, 3 * wordBytes,
                    littleEndian(out.size(), wordBytes) + littleEndian(record.values.size(), wordBytes) +
                        littleEndian(valueBytes, wordBytes));
    }
    out.append(3 * wordBytes + 1, '\0');
}

template <typename T>
T parsedNumber(std::string_view text) {
    text.remove_prefix(text.starts_with('+') ? 1 : 0);
    T number{};
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

std::vector<double> asciiNumbers(std::string_view rest) {
    constexpr std::string_view kSeparators = ", \t\r\n";
    std::vector<double> numbers;
    for (skipAny(rest, kSeparators); !rest.empty(); skipAny(rest, kSeparators)) {
        numbers.push_back(
            parsedNumber<double>(takeBytes(rest, std::min(rest.find_first_of(kSeparators), rest.size()))));
    }
    return numbers;
}

} // namespace

double FbxValue::number() const {
    switch (type) {
    case 'F':
        return storedNumber<float>(bytes);
    case 'D':
        return storedNumber<double>(bytes);
    case kAsciiNumber:
        return parsedNumber<double>(bytes);
    default:
        return static_cast<double>(integer());
    }
}

std::int64_t FbxValue::integer() const {
    switch (type) {
    case 'C':
    case 'Z':
        return storedNumber<std::uint8_t>(bytes);
    case 'Y':
        return storedNumber<std::int16_t>(bytes);
    case 'I':
        return storedNumber<std::int32_t>(bytes);
    case 'L':
        return storedNumber<std::int64_t>(bytes);
    case kAsciiNumber: // Some exporters write ids as unsigned
        return bytes.starts_with('-') ? parsedNumber<std::int64_t>(bytes)
                                      : static_cast<std::int64_t>(parsedNumber<std::uint64_t>(bytes));
    default:
        return 0;
    }
}

std::vector<double> FbxValue::numbers() const {
    if (type == kAsciiArray) {
        return asciiNumbers(bytes);
    }
    const std::size_t kind = "ifdl"sv.find(type);
    if (kind == std::string_view::npos) {
        return {};
    }
    const char elementType = "IFDL"[kind];
    const std::size_t size = sizeOfFbxNumber(elementType);
    std::string_view stored = bytes;
    const std::uint64_t count = takeWord(stored, 4);
    const bool deflated = takeWord(stored, 4) != 0;
    takeWord(stored, 4);
    constexpr std::uint64_t kMaxDeflateRatio = 1032;
    if (count * size > std::min(kMaxModelFileBytes, stored.size() * (deflated ? kMaxDeflateRatio : 1))) {
        refuseFbx("an FBX array claims more elements than it can hold");
    }
    std::string inflated;
    if (deflated && count > 0) {
        inflated.resize(count * size);
        const auto wanted = static_cast<int>(inflated.size());
        if (stbi_zlib_decode_buffer(inflated.data(), wanted, stored.data(), static_cast<int>(stored.size())) !=
            wanted) {
            refuseFbx("an FBX array does not decompress");
        }
        stored = inflated;
    }
    std::vector<double> numbers(count);
    std::ranges::generate(numbers, [&] { return FbxValue{elementType, takeBytes(stored, size)}.number(); });
    return numbers;
}

const FbxRecord& FbxRecord::operator[](std::string_view childName) const {
    static const FbxRecord missing;
    const auto child = std::ranges::find(children, childName, &FbxRecord::name);
    return child != children.end() ? *child : missing;
}

FbxFile::FbxFile(std::string bytes) : bytes_(std::move(bytes)), isBinary_(bytes_.starts_with(kFbxMagic)) {
    std::string_view rest = bytes_;
    if (isBinary_) {
        takeBytes(rest, kFbxHeaderBytes - 4);
        if (bytes_[kFbxHeaderBytes - 5] != '\0') {
            throw InputError("the model is in an unsupported version of its format, big-endian FBX; export it again");
        }
        const std::uint64_t version = takeWord(rest, 4);
        requireFbxVersion(version);
        wordBytes_ = version >= kFirstFbxVersionWith64BitOffsets ? 8 : 4;
        parseBinaryScope(bytes_, rest, wordBytes_, 0, root_);
    } else {
        parseAsciiScope(rest, 0, root_);
        if (const std::int64_t version = root_["FBXHeaderExtension"]["FBXVersion"].value(0).integer(); version > 0) {
            requireFbxVersion(version);
        }
    }
}

bool FbxFile::hasSignature(std::string_view bytes) {
    constexpr std::size_t kLongestPreamble = 1024;
    return bytes.starts_with(kFbxMagic) ||
           bytes.substr(0, kLongestPreamble).find("FBXHeaderExtension:") != std::string_view::npos;
}

std::string_view FbxFile::nameOf(const FbxRecord& object) const {
    const std::string_view name = object.value(1).bytes;
    if (isBinary_) {
        return name.substr(0, name.find(kBinaryClassSeparator));
    }
    const std::size_t separator = name.find("::");
    return separator == std::string_view::npos ? name : name.substr(separator + 2);
}

std::string FbxFile::withModelsNamedById() const {
    std::string out;
    if (isBinary_) {
        out = bytes_.substr(0, kFbxHeaderBytes);
        writeBinaryScope(root_, wordBytes_, out);
        return out;
    }
    const char* copied = bytes_.data();
    for (const FbxRecord& object : root_["Objects"].children) {
        if (isModelObject(object)) {
            const std::string_view name = object.value(1).bytes;
            out.append(copied, name.data()).append(fmt::format("Model::{}", object.value(0).integer()));
            copied = name.data() + name.size();
        }
    }
    return out.append(copied, bytes_.data() + bytes_.size());
}

} // namespace froblins::content
