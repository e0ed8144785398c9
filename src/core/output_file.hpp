#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/destination.hpp"
#include "core/draft.hpp"

namespace froblins {

enum class OutputKind : std::uint8_t { Text, Binary };

/// A file that appears whole or not at all: until commit(), whatever was at the path stays intact. A stream or device
/// is written in place instead, and `-` is standard output; see takeStandardOutput().
/// Open it before the work that fills it, so that a bad path is reported at start-up.
class OutputFile {
public:
    /// Throws InputError if the path cannot be written, names a file that this run has read or another of its
    /// outputs, or would put binary data on a terminal.
    explicit OutputFile(Path path, OutputKind kind = OutputKind::Text);
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    /// These throw Error when the disk is full. Once a pipe's reader has closed it, they drop their bytes in silence.
    /// A short write waits for flush() or commit(), so a run that is refused leaves no heading in a stream.
    void write(std::string_view bytes);
    void flush();
    void commit();

    /// Throws InputError if the run has read the path since it was opened. commit() checks this too.
    void checkNotAnInput() const;

    const Path& path() const { return path_; }
    /// Where another program may write the contents before commit(), in place of write(). A stream has no such file.
    std::optional<Path> draftPath() const { return draft_ ? std::optional(draft_->path()) : std::nullopt; }

private:
    friend bool everyReaderHasLeft();

    void openStream();
    void openDraft();
    void checkNoClash() const;
    void send(std::string_view bytes);
    [[noreturn]] void refuse(std::string_view cause) const;
    [[noreturn]] void failWriting() const;

    Path path_;
    Destination destination_;
    std::optional<Draft> draft_; ///< Nothing for a stream
    Descriptor file_;
    std::string pending_;
    bool readerHasLeft_ = false;
};

/// Commits files that fit only each other, in order. All are on the disk before the first takes its place, and Ctrl-C
/// waits until the last has.
void commitTogether(std::span<OutputFile* const> files);

/// Whether all of the run's outputs are pipes that their readers have closed, so that more work would be wasted.
bool everyReaderHasLeft();

void writeFile(const Path& path, std::string_view bytes);

} // namespace froblins
