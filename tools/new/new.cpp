// Copies one of the SDK's examples under a new name. KIND/LANGUAGE holds a source file, whose stem is the example's
// name, and for a compiled language its CMakeLists.txt. KIND/README.md has the commands that build and try it.
#include "cli/arguments/arguments.hpp"
#include "cli/output/catalogue.hpp"
#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"
#include "cli/support/platform.hpp"
#include "tools/program/tools.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <fstream>
#include <map>
#include <sstream>

namespace cli {
namespace {

#ifdef _WIN32
constexpr const char* library_suffix = ".dll";
#else
constexpr const char* library_suffix = ".so";
#endif

/// Contents by file name.
using TemplateFiles = std::map<std::string, std::string>;

std::string with_replaced(std::string text, std::string_view old, std::string_view replacement) {
    for (std::size_t at = text.find(old); at != std::string::npos; at = text.find(old, at + replacement.size())) {
        text.replace(at, old.size(), replacement);
    }
    return text;
}

void require_plugin_name(const std::string& name) {
    const auto is_plain = [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    };
    if (name.empty() || !is_plain(name.front()) ||
        !std::all_of(name.begin(), name.end(), [&](char c) { return is_plain(c) || c == '-' || c == '_'; })) {
        throw InputError(fmt::format("'{}' cannot name a plugin; use letters and digits, with '-' or '_' between them, "
                                     "as in my-rule. Its folder is made in the current one.",
                                     name));
    }
    for (const char* reserved :
         {"all", "clean", "depend", "edit_cache", "help", "install", "preinstall", "rebuild_cache"}) {
        if (name == reserved) {
            throw InputError(
                fmt::format("CMake keeps the name '{0}' for itself; choose another, such as my-{0}.", name));
        }
    }
}

std::string chosen_language(const Arguments& arguments) {
    const std::vector<std::string> given = arguments.values("language");
    std::string language = given.empty() ? "cpp" : given.back();
    if (language != "c" && language != "cpp" && language != "python") {
        throw InputError(fmt::format("unknown language '{}'; the choices are python, c and cpp.", language));
    }
    return language;
}

std::string extension_of(const std::string& language) {
    return language == "python" ? ".py" : "." + language;
}

/// A script has nothing to build, and lies where the library would.
std::string readme_for_python(const std::string& readme) {
    const std::size_t first = readme.find("subgrad check");
    std::string commands = readme.substr(first, readme.find("```", first) - first);
    commands = with_replaced(with_replaced(commands, "build/", ""), ".so\n", ".py\n");
    return fmt::format("{}\n\nA plugin for the `subgrad` program that comes with the Python package.\n\n```sh\n{}```\n",
                       readme.substr(0, readme.find('\n')),
                       with_replaced(commands, "--plugin-path build", "--plugin-path ."));
}

/// The search path ends with PREFIX/lib/subgrad, in the build tree too.
std::filesystem::path sdk_prefix(const sg_catalogue& catalogue) {
    return to_path(items(catalogue.search_path, catalogue.search_path_count).back()).parent_path().parent_path();
}

std::string cmake_quoted(const std::filesystem::path& path) {
    const std::u8string generic = path.generic_u8string();
    std::string text;
    for (const char8_t letter : generic) {
        if (std::u8string_view(u8"\\\"$;").find(letter) != std::u8string_view::npos) {
            text += '\\';
        }
        text += static_cast<char>(letter);
    }
    return '"' + text + '"';
}

TemplateFiles fill_template(const Run& reader, const std::filesystem::path& prefix, const std::string& kind,
                            const std::string& language, const std::string& name) {
    const std::filesystem::path folder = prefix / "share" / "subgrad" / "templates" / kind / language;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
        if (entry.path().extension() != extension_of(language)) {
            continue;
        }
        const auto text_of = [&](const std::filesystem::path& file) { return read_text(reader, to_utf8(file)); };
        const std::string example = to_utf8(entry.path().stem());
        const std::string readme = with_replaced(text_of(folder.parent_path() / "README.md"), example, name);
        // In the source only the string changes, since a name need not be an identifier.
        const std::string source = with_replaced(text_of(entry.path()), '"' + example + '"', '"' + name + '"');
        if (language == "python") {
            return {{name + extension_of(language), source}, {"README.md", readme_for_python(readme)}};
        }
        const std::string hinted = fmt::format("(subgrad REQUIRED HINTS {})", cmake_quoted(prefix));
        const std::string cmake = with_replaced(text_of(folder / "CMakeLists.txt"), example, name);
        return {{name + extension_of(language), source},
                {"CMakeLists.txt", with_replaced(cmake, "(subgrad REQUIRED)", hinted)},
                {"README.md", with_replaced(readme, ".so\n", library_suffix + std::string("\n"))}};
    }
    if (language == "python" && kind == SG_KIND_READER) {
        throw InputError("a reader cannot be written in Python; pass the table to subgrad.solve, or choose c or cpp.");
    }
    throw std::runtime_error(fmt::format("the installation is incomplete: {} holds no template.", to_utf8(folder)));
}

void write_new_folder(const std::string& name, const TemplateFiles& files) {
    const std::filesystem::path folder = to_path(name);
    std::error_code error;
    if (!std::filesystem::create_directory(folder, error)) {
        throw InputError(!error || error == std::errc::file_exists
                             ? fmt::format("'{}' already exists; choose another name, or move it away.", name)
                             : fmt::format("cannot make the folder '{}': {}.", name, error.message()));
    }
    for (const auto& [file, content] : files) {
        if (!(std::ofstream(folder / file, std::ios::binary) << content << std::flush)) {
            std::filesystem::remove_all(folder, error);
            throw std::runtime_error(fmt::format("cannot write {}/{}; is the disk full?", name, file));
        }
    }
}

/// The program's whole path, since it need not be on the PATH. Only the Python package's can load a script.
std::string program_for(const std::string& language, const std::filesystem::path& prefix) {
    if (language != "python") {
        return shell_quoted(to_utf8(prefix / "bin" / "subgrad"));
    }
    if (interpreter.command.empty()) {
        print_remark("note", "A plugin in Python needs the Python package: run 'pip install .' in subgrad's checkout.");
    }
    return (interpreter.command.empty() ? "python3" : shell_quoted(interpreter.command.front())) + " -m subgrad";
}

/// The README's commands, with `call` for the program's name.
std::vector<std::string> next_commands(const std::string& name, const std::string& readme, const std::string& call) {
    constexpr std::string_view program = "subgrad ";
    std::vector<std::string> lines{"cd " + name};
    std::istringstream block(readme.substr(readme.find("```sh\n") + std::strlen("```sh\n")));
    for (std::string line; std::getline(block, line) && line != "```";) {
        if (line.starts_with(program)) {
            line.replace(0, program.size() - 1, call);
        }
        lines.push_back(line);
    }
    return lines;
}

int run_new(const Arguments& arguments) {
    arguments.expect_operands(2, 2);
    const std::string& kind = arguments.operands[0];
    const std::string& name = arguments.operands[1];
    require_kind(kind);
    require_plugin_name(name);
    const std::string language = chosen_language(arguments);

    const Engine engine = create_engine({});
    const sg_catalogue& catalogue = catalogue_of(engine);
    const std::filesystem::path prefix = sdk_prefix(catalogue);
    const TemplateFiles files = fill_template(create_run(engine), prefix, kind, language, name);
    write_new_folder(name, files);

    const auto namesakes = listings_of(catalogue, kind);
    if (std::any_of(namesakes.begin(), namesakes.end(), [&](const sg_listing* one) { return one->name == name; })) {
        print_remark("note",
                     fmt::format("The {} '{}' exists already. Yours will hide it where it is loaded.", kind, name));
    }
    const std::string source = fmt::format("{0}/{0}{1}", name, extension_of(language));
    const std::vector<std::string> next = next_commands(name, files.at("README.md"), program_for(language, prefix));
    if (arguments.has("json")) {
        print_json({{"folder", name}, {"source", source}, {"commands", next}});
    } else {
        print_text(fmt::format("Wrote {}, which works as it is. To {}check and try it:\n\n  {}\n", source,
                               language == "python" ? "" : "build, ", fmt::join(next, "\n  ")));
    }
    return exit_success;
}

} // namespace

Command new_command() {
    return {
        .name = "new",
        .summary = "Start a plugin of your own, from a small one that works.",
        .usages = {"KIND NAME [--language c|cpp|python]"},
        .options = {{"language", Takes::value, "c|cpp|python",
                     "The default is cpp, which needs Eigen. c needs only a compiler, and python the Python package."}},
        .examples = {{"new step halving", "Write the folder halving, with a step rule in C++"},
                     {"new objective my-loss --language c",
                      "The kinds: objective, set, constraint, method, step, projection, reader and observer"}},
        .run = run_new,
    };
}

} // namespace cli
