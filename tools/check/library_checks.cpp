// The library as a whole.
#include "checks.hpp"
#include "cli/output/catalogue.hpp"
#include "cli/support/engine.hpp"

#ifdef __ELF__
#include <fstream>
#include <link.h>
#else
#define BOOST_DLL_USE_STD_FS
#include <boost/dll/library_info.hpp>
#endif

namespace cli::check {
namespace {

#ifdef __ELF__

template <class T> std::vector<T> read_array(std::ifstream& file, std::uint64_t offset, std::uint64_t bytes) {
    std::vector<T> elements(bytes / sizeof(T));
    file.seekg(static_cast<std::streamoff>(offset));
    file.read(reinterpret_cast<char*>(elements.data()), static_cast<std::streamsize>(elements.size() * sizeof(T)));
    return elements;
}

/// Boost.DLL reads the static symbol table, which a stripped library lacks.
std::vector<std::string> exported_symbols(const std::filesystem::path& library) {
    std::ifstream file(library, std::ios::binary);
    const auto header = read_array<ElfW(Ehdr)>(file, 0, sizeof(ElfW(Ehdr))).front();
    const auto sections = read_array<ElfW(Shdr)>(file, header.e_shoff, header.e_shnum * sizeof(ElfW(Shdr)));
    std::vector<std::string> names;
    for (const auto& section : sections) {
        if (section.sh_type != SHT_DYNSYM) {
            continue;
        }
        const auto& strings = sections.at(section.sh_link);
        const auto text = read_array<char>(file, strings.sh_offset, strings.sh_size);
        for (const auto& symbol : read_array<ElfW(Sym)>(file, section.sh_offset, section.sh_size)) {
            if (symbol.st_shndx != SHN_UNDEF && symbol.st_size > 0 && ELF64_ST_BIND(symbol.st_info) != STB_LOCAL) {
                names.emplace_back(&text.at(symbol.st_name));
            }
        }
    }
    return names;
}

#else

std::vector<std::string> exported_symbols(const std::filesystem::path& library) {
    return boost::dll::library_info(library).symbols();
}

#endif

} // namespace

void check_load(const Subject& subject) {
    const Engine engine = create_engine(subject.plugin_paths);
    const sg_catalogue& catalogue = catalogue_of(engine);
    Finding finding{.facts = {{"components", Json::array()}}};
    std::vector<std::string> faults;
    for (const std::string_view rejection : items(catalogue.rejections, catalogue.rejection_count)) {
        if (rejection.starts_with(subject.library + " ") ||
            rejection.starts_with(fmt::format("A component of {} ", subject.library))) {
            faults.emplace_back(rejection);
        }
    }
    for (const sg_listing* listing : listings_of(catalogue, "")) {
        if (listing->component == nullptr || listing->library != subject.library) {
            continue;
        }
        if (listing->hidden_by != nullptr) {
            faults.push_back(fmt::format("The library lists the {} '{}' twice.", listing->kind, listing->name));
        } else {
            finding.facts["components"].push_back(listing_document(*listing));
        }
    }
    if (faults.empty() && finding.facts["components"].empty()) {
        faults.emplace_back("The library has no component of a kind that this host knows.");
    }
    finding.verdict = faults.empty() ? Verdict::passed : Verdict::failed;
    finding.message = fmt::format("{}", fmt::join(faults, "\n"));
    throw Finding(finding);
}

void check_exports(const Subject& subject) {
    constexpr std::size_t most_shown = 5;
    if (interpreter.binding != nullptr && subject.library.ends_with(interpreter.binding->script_suffix)) {
        return; // A script exports no symbols.
    }
    std::vector<std::string> others = exported_symbols(to_path(subject.library));
    if (std::erase(others, SG_PLUGIN_ENTRY_NAME) == 0) {
        skip("The library's table of symbols could not be read.");
    }
    if (!others.empty()) {
        warn(fmt::format("It exports {} besides its entry{}, which can clash with another library's. Build it with "
                         "subgrad_add_plugin, or make them static or hidden.",
                         fmt::join(std::span(others).first(std::min(others.size(), most_shown)), ", "),
                         others.size() > most_shown ? fmt::format(" and {} more", others.size() - most_shown) : ""));
    }
}

} // namespace cli::check
