#pragma once

#include <sys/types.h>

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "core/descriptor.hpp"
#include "core/error.hpp"

namespace froblins {

/// No folder of the PATH has the program.
class MissingProgram : public Error {
public:
    using Error::Error;
};

/// Another program, fed through its standard input. No shell sees its arguments. It has a process group of its own, so
/// Ctrl-C reaches only this program, which can then let it finish. It is killed if this object goes first.
class ChildProcess {
public:
    using Receiver = std::function<void(std::string_view)>;

    /// `command` starts with the program's name. `output` gets its standard output, during write() and finish().
    ChildProcess(std::span<const std::string> command, Receiver output);
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    /// Waits until it has taken the bytes. Returns false if it has stopped reading. SIGPIPE must be ignored.
    bool write(std::string_view bytes);

    /// Ends its input and waits for it. Returns whether it succeeded.
    bool finish();

    /// The start of its standard error.
    const std::string& errors() const { return errors_; }

private:
    /// Waits until it has written something, or has room for more input.
    void exchange();
    int reap();

    Receiver receiver_;
    Descriptor input_;
    Descriptor output_;
    Descriptor errorOutput_;
    std::string errors_;
    pid_t id_ = 0;
};

} // namespace froblins
