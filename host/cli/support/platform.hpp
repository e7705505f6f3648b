// What differs between POSIX and Windows: arguments and the standard streams.
#pragma once

#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace cli::platform {

/// The words after the program's name, in UTF-8.
std::vector<std::string> program_arguments(int argc, char** argv);

/// Makes a closed pipe or a file size limit an ordinary write error, and a console read UTF-8.
void prepare_streams();
/// From now on only `write_output` reaches standard output. What plugins print there goes to standard error.
void reserve_output();

/// These take no lock, which a crashed thread might hold.
std::error_code write_output(std::string_view text);
void write_error(std::string_view text);
bool has_written_output();

/// Whether standard output and standard error both go to a terminal that can redraw a line.
bool is_on_terminal();
/// In characters, and 0 while the program is a background job.
std::size_t terminal_width();

} // namespace cli::platform
