#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace froblins::content {

/// One value of an FBX record, decoded on demand.
struct FbxValue {
    static constexpr char kString = 'S';
    static constexpr char kAsciiNumber = '#';
    static constexpr char kAsciiArray = '*';

    char type = 0;          ///< The binary format's code for it, or one of the above
    std::string_view bytes; ///< In the file; of a string, just its characters

    /// Zero if it is not a number.
    double number() const;
    std::int64_t integer() const;

    /// An array's elements. Throws InputError if it is damaged or too large.
    std::vector<double> numbers() const;
};

struct FbxRecord {
    std::string_view name;
    std::vector<FbxValue> values;
    std::vector<FbxRecord> children;
    bool hasScope = false; ///< It has a list of children, which may be empty

    /// These give an empty record or value in place of a missing one.
    const FbxRecord& operator[](std::string_view childName) const;
    FbxValue value(std::size_t index) const { return index < values.size() ? values[index] : FbxValue(); }
};

/// The tree of records in a binary or ASCII FBX file.
class FbxFile {
public:
    /// Throws InputError if the file is damaged, cut short or older than FBX 2011.
    explicit FbxFile(std::string bytes);
    FbxFile(const FbxFile&) = delete;
    FbxFile& operator=(const FbxFile&) = delete;

    static bool hasSignature(std::string_view bytes);

    const FbxRecord& root() const { return root_; }
    bool isBinary() const { return isBinary_; }

    /// An object's name without its class.
    std::string_view nameOf(const FbxRecord& object) const;

    /// The file's bytes, with each Model object named by its id.
    std::string withModelsNamedById() const;

private:
    std::string bytes_; ///< The records point into it
    bool isBinary_ = false;
    std::size_t wordBytes_ = 4; ///< Of the offsets and counts in a binary record's header
    FbxRecord root_;
};

} // namespace froblins::content
