#include "app/cli/command_parser.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <map>

#include "app/recording/summary.hpp"
#include "core/error.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {
namespace {

constexpr std::size_t kHelpColumn = 34;

CLI::callback_t eachValue(const std::string& name, CommandParser::Receiver receiver) {
    return [name, receiver = std::move(receiver)](const CLI::results_t& values) {
        for (const std::string& value : values) {
            // An unset shell variable must not quietly mean "no file".
            if (value.empty()) {
                throw InputError("{} is empty", name);
            }
            receiver(value);
        }
        return true;
    };
}

} // namespace

struct CommandParser::Program {
    CLI::App root;
    std::map<const CLI::App*, std::function<void()>> jobs;
};

CommandParser::CommandParser(const std::string& program, const std::string& description)
    : program_(std::make_shared<Program>()), app_(&program_->root) {
    app_->name(program)->description(description)->require_subcommand(0, 1);
    app_->get_formatter()->column_width(kHelpColumn);
    app_->get_formatter()->label("SUBCOMMAND", "COMMAND");
    app_->set_help_flag("-h,--help", "Show this help");
}

CommandParser CommandParser::subcommand(const std::string& name, const std::string& description) const {
    CommandParser command = *this;
    command.app_ = app_->add_subcommand(name, description)->group("Commands")->footer("");
    return command;
}

CommandParser CommandParser::group(std::string heading) const {
    CommandParser command = *this;
    command.group_ = std::move(heading);
    return command;
}

CommandParser CommandParser::required() const {
    CommandParser command = *this;
    command.required_ = true;
    return command;
}

void CommandParser::footer(const std::string& text) const {
    app_->footer(text);
}

void CommandParser::does(std::function<void()> job) const {
    program_->jobs[app_] = std::move(job);
}

void CommandParser::flag(const std::string& name, const std::string& help, std::function<void()> given) const {
    app_->add_flag_callback(name, std::move(given), help)->group(group_);
}

void CommandParser::option(const std::string& name, const std::string& type, const std::string& help,
                           Receiver receiver) const {
    app_->add_option(name, eachValue(name, std::move(receiver)), help)
        ->type_name(type)
        ->group(group_)
        ->required(required_)
        ->take_last();
}

void CommandParser::repeatedOption(const std::string& name, const std::string& type, const std::string& help,
                                   Receiver receiver) const {
    app_->add_option(name, eachValue(name, std::move(receiver)), help)->type_name(type)->group(group_)->take_all();
}

void CommandParser::repeatedArgument(const std::string& name, const std::string& help, Receiver receiver) const {
    app_->add_option(name, eachValue(name, std::move(receiver)), help)
        ->expected(1, -1)
        ->allow_extra_args()
        ->required(required_);
}

std::function<void()> CommandParser::parse(std::span<const std::string> arguments) const {
    const std::string version = fmt::format("{} {}", app_->get_name(), programVersion());
    app_->set_version_flag("--version", version, "Show the version");
    try {
        app_->parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::CallForHelp&) {
        return [help = app_->help()] { printResult("{}", help); };
    } catch (const CLI::CallForVersion&) {
        return [version] { printResult("{}\n", version); };
    } catch (const CLI::ExtrasError&) {
        throw InputError("\"{}\" is not understood here; --help lists the commands and options",
                         app_->remaining(true).front());
    } catch (const CLI::ParseError& error) {
        throw InputError("{}; see --help", error.what());
    }
    const std::vector<CLI::App*> chosen = app_->get_subcommands();
    if (chosen.empty()) {
        return program_->jobs.at(app_);
    }
    if (!app_->parse_order().empty()) {
        throw InputError("{} must come after the command \"{}\"", app_->parse_order().front()->get_name(),
                         chosen.front()->get_name());
    }
    return program_->jobs.at(chosen.front());
}

} // namespace froblins::app
