// Every parser of our own, as a function of bytes.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace fuzz {

/// True where the parser accepted the bytes, and false where it refused them as bad input.
/// Throws where it failed in any other way, or gave a result that breaks its promises.
using Target = bool (*)(std::string_view bytes);

/// Each has a folder of its name in tests/fuzz/seeds.
const std::map<std::string, Target>& targets();

bool text_decoder(std::string_view bytes);
bool choice_text(std::string_view bytes);
bool point_file(std::string_view bytes);
bool table(const char* reader, std::string_view bytes);
bool set_cover(std::string_view bytes);
bool assignment(std::string_view bytes);
bool tsplib(std::string_view bytes);
bool lp_model(std::string_view bytes);
bool mps_model(std::string_view bytes);
bool dec_blocks(std::string_view bytes);
bool formula_text(std::string_view bytes);
bool constraints_text(std::string_view bytes);
bool process_answer(std::string_view bytes);

} // namespace fuzz
