#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <type_traits>

#include "app/options/parse.hpp"

namespace CLI {
class App;
}

namespace froblins::app {

/// A handle on one command of the command line. It keeps CLI11, which is slow to compile, in a single file, and
/// leaves values to the project's own parsers, whose messages say what would do.
class CommandParser {
public:
    using Receiver = std::function<void(const std::string&)>;

    CommandParser(const std::string& program, const std::string& description);

    CommandParser subcommand(const std::string& name, const std::string& description) const;
    /// The same command; options added through the result are listed under this heading, or must be given.
    CommandParser group(std::string heading) const;
    CommandParser required() const;
    void footer(const std::string& text) const;

    /// Names the command's job.
    void does(std::function<void()> job) const;
    /// Likewise, and returns the options that `run` will be called with.
    template <typename Options>
    Options& runs(void (*run)(const Options&)) const {
        auto options = std::make_shared<Options>();
        does([run, options] { run(*options); });
        return *options;
    }

    void flag(const std::string& name, const std::string& help, std::function<void()> given) const;
    /// If the option is repeated, the last value counts.
    void option(const std::string& name, const std::string& type, const std::string& help, Receiver receiver) const;

    /// `receiver` gets each of its values, in order.
    void repeatedOption(const std::string& name, const std::string& type, const std::string& help,
                        Receiver receiver) const;

    /// Takes all the arguments that are no options, in order.
    void repeatedArgument(const std::string& name, const std::string& help, Receiver receiver) const;

    /// For a string or a path.
    template <typename Text>
    void value(const std::string& name, const std::string& type, const std::string& help, Text& target) const {
        option(name, type, help, [&target](const std::string& text) { target = text; });
    }
    template <typename Text>
    void argument(const std::string& name, const std::string& help, Text& target) const {
        required().value(name, "", help, target);
    }
    template <typename Count>
    void count(const std::string& name, const std::string& help, Count& target, std::uint32_t min,
               std::uint32_t max) const {
        option(name, "N", help, [=, &target](const std::string& text) { target = parseCount(name, text, min, max); });
    }
    template <typename Number>
    void number(const std::string& name, const std::string& type, const std::string& help, Number& target, double min,
                double max) const {
        option(name, type, help, [=, &target](const std::string& text) {
            target = static_cast<float>(parseNumberWithin(name, text, min, max));
        });
    }

    /// Returns the job that the arguments ask for. Throws InputError.
    std::function<void()> parse(std::span<const std::string> arguments) const;

private:
    struct Program;

    std::shared_ptr<Program> program_;
    CLI::App* app_;
    std::string group_ = "Options";
    bool required_ = false;
};

} // namespace froblins::app
